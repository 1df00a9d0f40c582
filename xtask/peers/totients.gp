\\ The sum of eulerphi(k) for k <= n, in time O(n^(2/3)): a sieve below, and a recursion above.
totients(n) =
{
  my(limit = max(sqrtnint(n, 3)^2, sqrtint(n)), small = vectorsmall(limit), total = 0);
  forfactored(k = 1, limit, small[k[1]] = total += eulerphi(k));
  my(count = n \ (limit + 1), large = vector(count));
  forstep(k = count, 1, -1,
    my(x = n \ k, s = sqrtint(x), top = x \ (s + 1), split = min(count \ k, top));
    large[k] = x * (x + 1) / 2
      - sum(j = 2, split, large[k * j])
      - sum(j = split + 1, top, small[x \ j])
      - sum(m = 1, s, (x \ m - x \ (m + 1)) * small[m]));
  large[1];
}
start = getwalltime(); answer = 2 * totients(10^11); print(getwalltime() - start, " ", answer);
