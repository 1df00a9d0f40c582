// What the page rests on.

import licencesGzip from "virtual:licences-gzip";
import { useState } from "preact/hooks";
import { unpack } from "../unpack";

export function Colophon() {
  const [licences, setLicences] = useState("");
  return (
    <footer>
      <p>
        That such a formula exists is a theorem of Filippo Baroni, David Fisac and Mingkun Liu,{" "}
        <cite>Exact curve counting of given word length on the once-punctured torus</cite>, which is
        “the paper” here. The faster algorithms that this page runs are curvecount’s own, and have
        had no peer review, but Lean can check the formula of a short curve without them. Counts are
        exact. Everything is computed in your browser, and nothing is sent anywhere.
      </p>
      <details onToggle={() => unpack(licencesGzip).text().then(setLicences)}>
        <summary>Credits and licences</summary>
        <p>
          curvecount is free software, under the MIT or the Apache 2.0 licence. This page is made
          with Preact and Temml, and set in STIX Two and Source Code Pro. Their licences follow, and
          then those of the Rust libraries in its engine.
        </p>
        <pre>{licences}</pre>
      </details>
    </footer>
  );
}
