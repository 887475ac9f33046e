"""Objects and images that keep what a fit works out about them, for the next fit."""

from functools import partial
from typing import Any, Union

from . import _native
from ._formulas import Limits, native_limits
from ._measured import Curves, Pixels, contents, is_photograph, pixels

Image = Union[_native.Contents, Pixels]


def image_of(value: Any, limits: _native.Limits, seconds: float | None = None) -> Image:
    if isinstance(value, PreparedImage):
        return value._image
    if isinstance(value, Pixels):
        return value
    return pixels(value, limits, seconds) if is_photograph(value) else contents(value, 2, limits, seconds)


def set_image(setting: _native.Setting, image: Image) -> None:
    if isinstance(image, Pixels):
        setting.set_photograph(*image)
    else:
        setting.set_curves(image)


class PreparedObject(Curves):
    """Any object that `fit_camera` takes. Threads may share it; a pickled one does its work again."""

    def __init__(self, object: Any, *, limits: Limits = None) -> None:
        super().__init__(contents(object, 3, native_limits(limits)))
        self._limits = limits
        self._prepared = _native.Prepared(self._contents, native_limits(limits))

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(PreparedObject, limits=self._limits), (Curves(self._contents),)


class PreparedImage:
    """Likewise for an image or a photograph. Its pixels are not copied, and must not change."""

    def __init__(self, image: Any, *, limits: Limits = None) -> None:
        self._limits = limits
        self._image: Image = image_of(image, native_limits(limits))
        self._prepared = _native.Setting("{}", native_limits(limits))
        set_image(self._prepared, self._image)
        self._prepared.prepare()

    def __reduce__(self) -> tuple[Any, ...]:
        image = self._image if isinstance(self._image, Pixels) else Curves(self._image)
        return partial(PreparedImage, limits=self._limits), (image,)
