"""What printers, copiers and phones do to a page. Each takes light from 0 to 1, at 300 dpi."""

import cv2
import numpy as np
import PIL.Image

from tests.scan.students import DPI

PAPERS = [(210, 297), (215.9, 279.4)]


def grey_copier(page, chance, path):
    light = _scanned(page, chance) ** chance.uniform(0.8, 1.4) * chance.uniform(0.92, 1.08)
    light += chance.normal(0, chance.uniform(0.004, 0.02), light.shape)
    return _save_jpeg(light, chance, path)


def black_and_white_copier(page, chance, path):
    light = np.ascontiguousarray(_scanned(page, chance))
    # From none to a fair amount of the sharpening with which copiers keep thin lines.
    light += chance.uniform(0, 1) * (
        light - cv2.GaussianBlur(light, (0, 0), max(light.shape) / 1500)
    )
    light += chance.normal(0, 0.02, light.shape)
    # Copiers cut above the middle grey, so that pencil shows.
    picture = PIL.Image.fromarray(light > chance.uniform(0.6, 0.78))
    picture.save(path := path.with_suffix(".tif"), compression="group4")
    return path


def phone(page, chance, path):
    page = _printed(page, chance)
    height, width = page.shape
    size = np.array([1950, 2600]) * chance.uniform(0.85, 1.15)
    tilt, turn = np.radians(chance.uniform(-25, 25, 2)), np.radians(chance.uniform(-10, 10))
    rotation = cv2.Rodrigues(np.array([tilt[0], tilt[1] * 0.6, turn]))[0]
    corners = np.float32([[0, 0], [width, 0], [width, height], [0, height]])
    space = np.column_stack([corners - corners.mean(axis=0), np.zeros(4)]) @ rotation.T
    seen = space[:, :2] / (space[:, 2:] + 1.3 * height)
    seen -= (seen.min(axis=0) + seen.max(axis=0)) / 2
    seen = seen * (size / np.ptp(seen, axis=0)).min() * chance.uniform(0.85, 1) + size / 2
    view = cv2.getPerspectiveTransform(corners, np.float32(seen))
    light = cv2.warpPerspective(
        cv2.GaussianBlur(_curled(page, chance), (0, 0), 0.7),
        view,
        tuple(size.astype(int)),
        borderValue=chance.uniform(0.1, 0.8),
    )
    light = cv2.GaussianBlur(light, (0, 0), chance.uniform(0.5, 1.2))
    light = (0.06 + 0.94 * light) * _lighting(light.shape, chance)
    light += chance.normal(0, chance.uniform(0.005, 0.018), light.shape)
    return _save_jpeg(light, chance, path)


DEVICES = [grey_copier, black_and_white_copier, phone]


def _printed(page, chance):
    """At 90 to 100 %, on either size of paper, with some specks of toner."""
    width, height = (round(side / 25.4 * DPI) for side in PAPERS[chance.integers(2)])
    scale = chance.uniform(0.9, 1)
    offset = (np.array([width, height]) - scale * np.array(page.shape[::-1])) / 2
    place = np.column_stack([np.eye(2) * scale, offset + chance.uniform(-20, 20, 2)])
    paper = cv2.warpAffine(page, place, (width, height), borderValue=1)
    for speck in chance.integers(0, (width, height), (chance.integers(60), 2)):
        cv2.circle(paper, speck, int(chance.integers(1, 3)), chance.uniform(0, 0.6), -1)
    return 0.08 + 0.92 * paper


def _scanned(page, chance):
    paper = _printed(page, chance)
    height, width = paper.shape
    skew = cv2.getRotationMatrix2D((width / 2, height / 2), chance.uniform(-3, 3), 1)
    skew[1] *= chance.uniform(0.99, 1.01)  # The feeder's speed is not exact.
    paper = cv2.warpAffine(paper, skew, (width, height), borderValue=chance.choice([0.2, 1]))
    paper = cv2.GaussianBlur(paper, (0, 0), chance.uniform(0.4, 0.9))
    shrink = chance.choice([150, 200, 300]) / DPI
    paper = cv2.resize(paper, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA)
    return np.rot90(paper, chance.integers(4))


def _curled(page, chance):
    """Paper that does not lie flat is up to about 1.5 mm out of true."""
    height, width = page.shape
    y, x = np.mgrid[:height, :width].astype(np.float32)
    for along in (x, y):
        bulge = np.float32(chance.uniform(-1, 1, (3, 3)) * DPI / 25.4)
        along += cv2.resize(bulge, (width, height), interpolation=cv2.INTER_CUBIC)
    return cv2.remap(page, x, y, cv2.INTER_LINEAR, borderValue=1)


def _lighting(shape, chance):
    """Light that falls off across the page, and often the shadow of the phone."""
    light = np.float32(chance.uniform(0.6, 1, (3, 3)))
    light = cv2.resize(light, (150, 200), interpolation=cv2.INTER_CUBIC)
    if chance.random() < 0.6:
        shadow = np.ones_like(light)
        outline = cv2.convexHull(np.int32(chance.uniform(-20, (170, 220), (4, 2))))
        cv2.fillConvexPoly(shadow, outline, chance.uniform(0.5, 0.85))
        light *= cv2.GaussianBlur(shadow, (0, 0), chance.uniform(1, 5))
    return cv2.resize(light, shape[::-1], interpolation=cv2.INTER_CUBIC)


def _save_jpeg(light, chance, path):
    tint = np.float32(chance.uniform(0.93, 1, 3) * 255)
    colour = np.uint8((np.float32(light)[..., None] * tint).clip(0, 255))
    picture = PIL.Image.fromarray(np.rot90(colour, chance.integers(4)))
    picture.save(path := path.with_suffix(".jpg"), quality=int(chance.integers(55, 92)))
    return path
