\\ The counts 4 eulerphi(L - 4) of aabAB up to 10^7, without output.
start = getwalltime(); forfactored(n = 1, 10^7 - 4, last = 4 * eulerphi(n));
print(getwalltime() - start, " ", last);
