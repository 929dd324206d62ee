// A module to audit: the textbook test, which rounding defeats.
const side = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const within = (a, b, p) => [0, 1].every((k) => Math.min(a[k], b[k]) <= p[k] && p[k] <= Math.max(a[k], b[k]));
const liesOn = (a, b, p) => side(a, b, p) === 0 && within(a, b, p);

const meet = ([a, b], [c, d]) =>
  (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) ||
  liesOn(a, b, c) || liesOn(a, b, d) || liesOn(c, d, a) || liesOn(c, d, b);

exports.intersections = (segments) =>
  segments.flatMap((one, j) => segments.slice(0, j).flatMap((other, i) => (meet(one, other) ? [[i, j]] : [])));
