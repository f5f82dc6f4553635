// Fits every scan under a folder, and prints the summary's first rows.
// Run again, it skips what is done. Without a window, pass "study|results" as the macro's argument.

if (getArgument() == "") {
    study = getDirectory("Choose the folder of scans");
    out = getDirectory("Choose a folder for the results");
} else {
    paths = split(getArgument(), "|");
    study = paths[0];
    out = paths[1];
}

run("Batch Fit Line Shapes...", "input=&study out=&out classes=lorentzian,voigt");

rows = split(File.openAsString(out + "/summary.csv"), "\n");
for (row = 0; row < minOf(10, rows.length); row++) {
    print(rows[row]);
}
