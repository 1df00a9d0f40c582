// Whether two functions of the length agree, and where they first differ.

import type { Compared } from "../engine/answers";
import { Digits, Tex } from "./maths";

export function Agreement({ answer }: { answer: Compared }) {
  const { holds, first_difference: first, agree_from: from, reason } = answer;
  if (!first) {
    return (
      <p>
        <strong>Yes,</strong> at every length.
      </p>
    );
  }
  return (
    <>
      <p>
        {from ? (
          <>
            <strong>{holds ? "Yes," : "No,"}</strong> {holds ? "for" : "only for"}{" "}
            <Tex latex={`L \\ge ${from}`} />.
          </>
        ) : (
          <>
            <strong>No.</strong> They differ at infinitely many lengths.
          </>
        )}{" "}
        They first differ at <Tex latex={`L = ${first[0]}`} />, where they are{" "}
        <Digits of={first[1][0]} /> and <Digits of={first[1][1]} />.
      </p>
      {reason && <p class="note">In the totient form of their difference, {reason}.</p>}
    </>
  );
}
