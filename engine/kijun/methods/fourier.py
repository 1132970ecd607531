"""An evenly sampled signal in the frequency domain."""

import numpy as np

from kijun.language import phrase
from kijun.limits import MOST_FFT_SAMPLES
from kijun.methods.method import Made, Method, Parameter, RefusedError, RuleFunction, TooLargeError
from kijun.numeric import Array


def table_of(**columns: Array) -> Made:
    return Made(lambda name: columns[name][np.newaxis], np.ones((1, len(next(iter(columns.values())))), dtype=bool))


def pad(signal: Array, dt: float, silence: float) -> Made:
    """The signal and then at least `silence` of zeros, to a length that is quick to transform."""
    if not (dt > 0 and silence >= 0):
        raise RefusedError(phrase("method_undefined", method="pad"))
    if len(signal) + silence / dt > MOST_FFT_SAMPLES:
        raise TooLargeError(f"`pad` may give {MOST_FFT_SAMPLES:,} samples")
    least = len(signal) + int(np.ceil(silence / dt - 1e-9))
    length = min(odd << max(1, (-(-least // odd) - 1).bit_length()) for odd in (1, 3, 5, 9, 15, 25, 27, 45))
    return table_of(time=np.arange(length) * dt, signal=np.pad(signal, (0, length - len(signal))))


def spectrum(signal: Array, dt: float) -> Made:
    """Without the frequency 0."""
    if len(signal) < 2 or not dt > 0:
        raise RefusedError(phrase("method_undefined", method="fourier-spectrum"))
    return table_of(frequency=np.fft.rfftfreq(len(signal), dt)[1:], amplitude=np.abs(np.fft.rfft(signal))[1:] * dt)


def fourier_filter(signal: Array, dt: Array, real: RuleFunction, imaginary: RuleFunction) -> Array:
    """Multiply the signal's spectrum by real + i·imaginary. The signal is taken as one period, unpadded."""
    length = signal.shape[-1]
    transform = np.fft.rfft(signal)
    frequencies = np.fft.rfftfreq(length) / np.where(dt >= np.finfo(float).tiny, dt, np.nan)
    strongest = int(np.abs(transform).reshape(-1, transform.shape[-1])[0].argmax())
    gain = real(frequencies, strongest) + 1j * imaginary(frequencies, strongest)
    return np.fft.irfft(transform * gain, length)


_SIGNAL = {"signal": Parameter("column", "gal"), "dt": Parameter("number", "s")}
PAD = Method(pad, {**_SIGNAL, "silence": Parameter("number", "s")}, columns={"time": "s", "signal": "gal"})
FOURIER_SPECTRUM = Method(spectrum, _SIGNAL, columns={"frequency": "Hz", "amplitude": "cm/s"})
FOURIER_FILTER = Method(
    fourier_filter,
    {
        "signal": Parameter("column", by_case=True),
        "dt": Parameter("number", "s", by_case=True),
        "real": Parameter("function", "Hz"),
        "imaginary": Parameter("function", "Hz"),
    },
    rows_of="signal",
)
