"""Shear waves that travel vertically through level layers on a half-space, from a record at its outcrop."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from kijun.language import phrase
from kijun.limits import MOST_ELEMENTS, MOST_WAVE_ROUNDS
from kijun.methods.fourier import table_of
from kijun.methods.method import Curve, Made, Method, Parameter, RefusedError, TooLargeError
from kijun.numeric import Array, show

_BLOCK = 64
_METRES_PER_CM = 0.01


class _Column:
    def __init__(
        self,
        signal: Array,
        dt: float,
        thickness: Array,
        density: Array,
        base_density: float,
        base_real: float,
        base_imaginary: float,
    ) -> None:
        if len(signal) * len(thickness) > MOST_ELEMENTS:
            raise TooLargeError(f"the layers, times the samples of the record, are over {MOST_ELEMENTS:,}")
        if len(signal) < 2 or not dt > 0:
            raise RefusedError(phrase("method_undefined", method="wave"))
        self.length, self.dt, self.thickness = len(signal), dt, thickness
        self.spectrum = np.fft.rfft(signal)
        self.step = 2 * np.pi / (self.length * dt)
        self.density = np.append(density, base_density)
        self.base = complex(base_real, base_imaginary)

    def waves(self, modulus: Array) -> "_Waves":
        """Only the ratio of the falling wave to the rising one goes down the column, so that nothing can overflow."""
        speed = np.sqrt(np.append(modulus, self.base) / self.density)
        impedance = self.density * speed
        half = _powers(-0.5j * self.step * self.thickness / speed[:-1], len(self.spectrum))
        whole = half * half
        at_middle, rising = np.empty_like(whole), np.empty_like(whole)
        falling: Any = 1.0
        for layer, ratio in enumerate(impedance[:-1] / impedance[1:]):
            at_base = np.multiply(falling, whole[layer], out=at_middle[layer]) * whole[layer]
            passed = np.reciprocal((1 + ratio) / 2 + (1 - ratio) / 2 * at_base, out=rising[layer])
            falling = ((1 - ratio) / 2 + (1 + ratio) / 2 * at_base) * passed
        for layer in reversed(range(len(modulus) - 1)):
            rising[layer] *= rising[layer + 1] * whole[layer + 1]
        return _Waves(rising * half, at_middle, half, speed[:-1])

    def peaks(self, spectra: Array) -> Array:
        motion = np.fft.irfft(spectra, self.length)
        return np.asarray(np.maximum(motion.max(axis=-1), -motion.min(axis=-1)))

    def strains(self, modulus: Array) -> Array:
        waves = self.waves(modulus)
        velocity = np.zeros_like(self.spectrum)
        velocity[1:] = self.spectrum[1:] * _METRES_PER_CM / (1j * self.step * np.arange(1, len(velocity)))
        return self.peaks((1 - waves.falling) * waves.rising * velocity * (0.5 / waves.speed[:, np.newaxis]))


@dataclass(frozen=True, eq=False)
class _Waves:
    """At the middle of each layer, by frequency."""

    rising: Array
    """Over the rising wave of the half-space, which is half of the motion at its outcrop."""
    falling: Array
    """Over the rising wave beside it."""
    half: Array
    """What half of the layer does to a wave."""
    speed: Array

    @property
    def surface(self) -> Array:
        return np.asarray(self.rising[0] * self.half[0])


def _powers(exponents: Array, count: int) -> Array:
    """exp(exponent · k) for each k below `count`, from few exponentials."""
    each = exponents[:, np.newaxis, np.newaxis]
    blocks = np.exp(each * np.arange(0, count, _BLOCK)[:, np.newaxis]) * np.exp(each * np.arange(_BLOCK))
    return np.asarray(blocks.reshape(len(exponents), -1)[:, :count])


def peak_strain(real: Curve, imaginary: Curve, tolerance: float, most_rounds: float, **ground: Any) -> Array:
    """The peak strains at which the layers have the moduli that give those strains."""
    if most_rounds > MOST_WAVE_ROUNDS:
        raise TooLargeError(f"`wave-strain` may take {MOST_WAVE_ROUNDS:,} rounds")
    column = _Column(**ground)
    strain, change, before = np.zeros(len(column.thickness)), np.full(1, np.inf), None
    for _ in range(int(most_rounds)):
        modulus = real(strain) + 1j * imaginary(strain)
        if not np.isfinite(modulus).all() or np.array_equal(modulus, before):  # type: ignore[arg-type]
            return strain
        found = column.strains(modulus)
        strain, change, before = found, np.abs(found - strain) / np.where(found > 0, found, 1), modulus
        if not change.max() > tolerance:
            return strain
    parts = {"rounds": show(most_rounds), "layer": str(change.argmax() + 1), "change": show(100 * change.max(), 2)}
    raise RefusedError(phrase("strains_unsettled", strain=show(100 * strain[change.argmax()], 2), **parts))


def peak_acceleration(real: Array, imaginary: Array, **ground: Any) -> Array:
    column = _Column(**ground)
    waves = column.waves(real + 1j * imaginary)
    return column.peaks((1 + waves.falling) * waves.rising * (column.spectrum / 2))


def surface_motion(real: Array, imaginary: Array, **ground: Any) -> Made:
    column = _Column(**ground)
    motion = np.fft.irfft(column.waves(real + 1j * imaginary).surface * column.spectrum, column.length)
    return table_of(time=np.arange(column.length) * column.dt, acceleration=motion)


def amplification(real: Array, imaginary: Array, **ground: Any) -> Made:
    column = _Column(**ground)
    ratio = np.abs(column.waves(real + 1j * imaginary).surface)
    return table_of(frequency=np.fft.rfftfreq(column.length, column.dt)[1:], ratio=ratio[1:])


_MODULUS = Parameter("column", "kN/m2", "layers")
_GROUND = {
    "signal": Parameter("column", "gal"),
    "dt": Parameter("number", "s"),
    "thickness": Parameter("column", "m", "layers"),
    "density": Parameter("column", "t/m3", "layers"),
    "real": _MODULUS,
    "imaginary": _MODULUS,
    "base_density": Parameter("number", "t/m3"),
    "base_real": Parameter("number", "kN/m2"),
    "base_imaginary": Parameter("number", "kN/m2"),
}
_CURVE = replace(_MODULUS, takes="curve", unit="")
_ITERATION = {"real": _CURVE, "imaginary": _CURVE, "tolerance": Parameter("number"), "most_rounds": Parameter("number")}

WAVE_STRAIN = Method(peak_strain, _GROUND | _ITERATION, rows_of="thickness")
WAVE_ACCELERATION = Method(peak_acceleration, _GROUND, rows_of="thickness")
WAVE_SURFACE = Method(surface_motion, _GROUND, columns={"time": "s", "acceleration": "gal"})
WAVE_AMPLIFICATION = Method(amplification, _GROUND, columns={"frequency": "Hz", "ratio": ""})
