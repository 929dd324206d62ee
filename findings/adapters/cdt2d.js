const cdt2d = require("cdt2d");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const { polygon, holes } = JSON.parse(line), rings = [polygon, ...holes], points = rings.flat();
  const sides = rings.flatMap((ring) => ring.map((p, i) => [p, ring.at(i - 1)].map((end) => points.indexOf(end))));
  console.log(JSON.stringify(cdt2d(points, sides, { exterior: false }))); });
