#@ File (label = "Scan") scan
#@ File (label = "Result folder", style = "save") folder

// Fits a scan through the API, saves the result, and averages Cho/NAA over the voxels that have both.

import org.fidmap.SpectroscopicImage

def result = SpectroscopicImage.open(scan.toPath()).fit([classes: "lorentzian,voigt"])
result.save(folder.toPath(), false)
result.warnings().each { println "Warning: $it" }

// Maps are imglib2 images, with NaN where a line is absent.
def cho = result.map("Cho", "amplitude").randomAccess()
def naa = result.map("NAA", "amplitude").localizingCursor()
def ratios = []
while (naa.hasNext()) {
    naa.fwd()
    double ratio = cho.setPositionAndGet(naa).get() / naa.get().get()
    if (!Double.isNaN(ratio)) {
        ratios << ratio
    }
}
println "Cho/NAA is ${ratios.average()} on average, in ${ratios.size()} voxels"
