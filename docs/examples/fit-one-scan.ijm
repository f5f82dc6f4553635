// Fits one scan, saves the result, and reads the Results table.
// Without a window, pass "scan|result folder" as the macro's argument.

if (getArgument() == "") {
    scan = File.openDialog("Choose a scan");
    out = getDirectory("Choose where the result goes") + File.getNameWithoutExtension(scan) + "-fit";
} else {
    paths = split(getArgument(), "|");
    scan = paths[0];
    out = paths[1];
}

// With &, a path is passed as it is, whatever characters it holds.
run("Open Spectroscopy...", "input=&scan");
run("Fit Line Shapes...", "out=&out");

found = 0;
sum = 0;
for (row = 0; row < nResults; row++) {
    if (getResultString("line", row) == "NAA") {
        found++;
        sum += getResult("fwhm_hz", row);
    }
}
print("NAA is in " + found + " voxels, with a mean width of " + sum / found + " Hz");
