"""Numerical methods that a `method` rule may call. They take the standard's formulas as arguments."""

from kijun.methods import fourier, search, slices, waves

METHODS = {
    "pad": fourier.PAD,
    "fourier-filter": fourier.FOURIER_FILTER,
    "fourier-spectrum": fourier.FOURIER_SPECTRUM,
    "wave-strain": waves.WAVE_STRAIN,
    "wave-acceleration": waves.WAVE_ACCELERATION,
    "wave-surface": waves.WAVE_SURFACE,
    "wave-amplification": waves.WAVE_AMPLIFICATION,
    "slices": slices.SLICES,
    "critical-circle": search.CRITICAL_CIRCLE,
}
