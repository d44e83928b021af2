"""The .m script, which draws Wn and Sw on the section in MATLAB or GNU Octave."""

import unicodedata

import numpy as np

from torab.analysis.results import Result
from torab.core.text import printable
from torab.section.section import Section

MARK = "% Written by TORAB. It is replaced whenever its deck is run."

_DRAWING = """
step = walls(:, 3:4) - walls(:, 1:2);
len = hypot(step(:, 1), step(:, 2));
along = linspace(0, 1, 2 + 15 * (size(walls, 1) < 2000));
x = walls(:, 1) + step(:, 1) * along;
y = walls(:, 2) + step(:, 2) * along;
Wn = walls(:, 6) + (walls(:, 7) - walls(:, 6)) * along;
Sw = walls(:, 8) + (walls(:, 5) .* len * along) .* (walls(:, 6) + Wn) / 2;
extent = max(max(x(:)) - min(x(:)), max(y(:)) - min(y(:)));
gap = NaN(size(len));
names = {'Wn', 'Sw'};
values = {Wn, Sw};

for k = 1:2
  % Positive values stand to the left of each element's direction.
  height = 0.2 * extent * values{k} / max(abs(largest(k, 1)), realmin);
  px = x - height .* step(:, 2) ./ len;
  py = y + height .* step(:, 1) ./ len;
  figure(k); clf; hold on; axis equal;
  plot(reshape([x(:, 1), px, x(:, end), gap]', [], 1), ...
       reshape([y(:, 1), py, y(:, end), gap]', [], 1), 'r');
  plot(reshape([x(:, [1 end]), gap]', [], 1), reshape([y(:, [1 end]), gap]', [], 1), ...
       'k', 'LineWidth', 2);
  plot(largest(k, 2), largest(k, 3), 'bo');
  text(largest(k, 2), largest(k, 3), sprintf('  %.6g', largest(k, 1)), ...
       'VerticalAlignment', 'bottom');
  title(heading, 'Interpreter', 'none');
  xlabel(sprintf('%s: largest %.6g at x = %.6g, y = %.6g', names{k}, largest(k, :)));
  axis([min([px(:); x(:)]), max([px(:); x(:)]), min([py(:); y(:)]), max([py(:); y(:)])] ...
       + 0.1 * extent * [-1 1 -1 1]);
  hold off;
end
"""

_OUTLINE = """
figure(1); clf;
plot3(outline(:, 1), outline(:, 2), 0 * outline(:, 3), 'k', ...
      outline(:, 1), outline(:, 2), outline(:, 3), 'r');
title(heading, 'Interpreter', 'none'); xlabel('x'); ylabel('y'); zlabel('Wn');
"""


def _literal(text: str) -> str:
    """Plain ASCII, as the two programs disagree on encodings, with nothing that a plotting
    back end would act on."""
    text = unicodedata.normalize("NFKD", printable(text)).encode("ascii", "ignore").decode()
    text = text[:200].translate(str.maketrans({"`": "'", '"': "'"})).rstrip("\\")
    return "'" + text.replace("'", "''") + "'"


def _outline_script(section: Section, heading: str) -> str:
    assert section.body
    runs = np.split(section.body.samples.wn, np.cumsum(list(map(len, section.rings))))
    rows = []
    for ring, wn in zip(section.rings, runs, strict=False):
        own = np.c_[ring, wn].tolist()
        rows += [" ".join(f"{value + 0:.10g}" for value in row) for row in own + own[:1]]
        rows.append("NaN NaN NaN")
    start = [MARK, f"heading = {heading};", "% Each corner of the outline: x, y and Wn."]
    return "\n".join([*start, "outline = [", *rows, "];", _OUTLINE])


def m_script(result: Result) -> str:
    section = result.section
    if not isinstance(section, Section):
        return f"{MARK}\ndisp('The deck gives PROPERTIES only, so there is no section to draw.');\n"
    heading = _literal(result.model.title or "Warping properties")
    if section.body:
        return _outline_script(section, heading)
    walls, midline = section.walls, section.midline
    rows = np.vstack(
        [walls.lines[:, 0], walls.lines[:, 1], walls.thickness, midline.wall_wn, midline.sw[:1]]
    )
    peaks = [(p.value, *walls.point(p.wall, p.along)) for p in (section.wn_peak, section.sw_peak)]
    form = " ".join(["%.10g"] * 8)
    return "\n".join(
        [
            MARK,
            f"heading = {heading};",
            "% Each wall: x y at its start and end, thickness, Wn at both ends, Sw at its start.",
            "walls = [",
            *(form % tuple(row) for row in (rows.T + 0.0).tolist()),
            "];",
            "% The largest Wn and Sw, each with its x and y.",
            "largest = [",
            *(" ".join(f"{value:.10g}" for value in peak) for peak in peaks),
            "];",
            _DRAWING,
        ]
    )
