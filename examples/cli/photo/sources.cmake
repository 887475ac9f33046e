# The readers of photographs and of calibration files.
