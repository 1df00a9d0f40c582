\\ Times eulerphi on the vector `lengths`, which is set before this script.
start = getwalltime(); answer = sum(i = 1, #lengths, 2 * eulerphi(lengths[i]));
print(getwalltime() - start, " ", answer);
