"""Cuts the filled bubbles out of the photographs in ../shared/data/real-marks."""

import cv2
import numpy as np

REACH = 1.3
"""How much is kept round a bubble's centre, in radii."""
SIDE = 52
# The radius of a printed bubble in each picture, in pixels.
PENS = {
    "pencil-photo": 26.5,
    "scribbled-photo": 12,
    "blue-pen-scan": 6.6,
    "black-pen-photocopy": 7,
}


def cut_marks(folder, half):
    """By pen, the share of light that each mark lets through. Halves 0 and 1 share no mark."""
    return {pen: _cut(folder / f"{pen}.jpg", radius)[half::2] for pen, radius in PENS.items()}


def _cut(path, radius):
    grey = cv2.imread(str(path), cv2.IMREAD_GRAYSCALE).astype(np.float32)
    paper = cv2.morphologyEx(cv2.blur(grey, (5, 5)), cv2.MORPH_CLOSE, _disc(2 * radius))
    light = np.minimum(grey / paper, 1)
    dark = (cv2.GaussianBlur(light, (0, 0), radius / 10) < 0.75).astype(np.uint8)
    solid = cv2.morphologyEx(dark, cv2.MORPH_OPEN, _disc(0.65 * radius))
    _, _, boxes, centres = cv2.connectedComponentsWithStats(solid)
    y, x = (np.mgrid[:SIDE, :SIDE] - (SIDE - 1) / 2) * 2 * REACH / SIDE
    fade = np.clip((REACH - np.hypot(x, y)) / 0.08, 0, 1)
    marks = []
    for (*_, area), (centre_x, centre_y) in zip(boxes, centres, strict=True):
        is_inside = 2 * radius < min(
            centre_x, centre_y, grey.shape[1] - centre_x, grey.shape[0] - centre_y
        )
        if is_inside and 0.7 < area / (np.pi * radius**2) < 1.6:
            places = [np.float32(c + d * radius) for c, d in ((centre_x, x), (centre_y, y))]
            mark = cv2.remap(light, *places, cv2.INTER_CUBIC).clip(0, 1)
            marks.append(np.float32(1 - (1 - mark) * fade))
    return marks


def _disc(radius):
    return cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (round(2 * radius) | 1,) * 2)
