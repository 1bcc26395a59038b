"""The same superpixels and 16 channels. Its features are only their means and deviations."""
import numpy as np
from protocol import job, serve
from scipy.signal import fftconvolve
from skimage import color, filters, io, segmentation

images = [io.imread(file) for file in job["files"]]
waves = [(frequency, np.radians(degrees)) for frequency in (0.1, 0.2, 0.4) for degrees in (0, 45, 90, 135)]
kernels = [filters.gabor_kernel(*wave).astype(np.complex64) for wave in waves]


def regions_of(image):
    ids = segmentation.slic(image, n_segments=600, compactness=10, start_label=0).ravel()
    areas = np.bincount(ids)
    if job["features"]:
        grey = color.rgb2gray(image).astype(np.float32)
        planes = [plane for own in (image, color.rgb2hsv(image), color.rgb2lab(image)) for plane in np.moveaxis(own, 2, 0)]
        if job["fourier"]:
            planes += [np.abs(fftconvolve(grey, kernel, "same")) for kernel in kernels]
        else:
            planes += [np.hypot(*filters.gabor(grey, *wave)) for wave in waves]
        planes += [filters.gaussian(grey, sigma) for sigma in (1, 2, 4)] + [filters.sobel(grey)]
        for plane in planes:
            values = plane.ravel().astype(np.float64)
            means = np.bincount(ids, values) / areas
            np.sqrt(np.abs(np.bincount(ids, values**2) / areas - means**2))
    return len(areas)


serve(lambda: [sum(regions_of(image) for image in images)])
