const { sweep } = require("isect");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const segments = JSON.parse(line).segments.map(([[x, y], [u, v]], i) => ({ from: { x, y }, to: { x: u, y: v }, i }));
  const pairs = sweep(segments).run().flatMap((met) => met.segments.flatMap((a) => met.segments.map((b) => [a.i, b.i])));
  console.log(JSON.stringify(pairs.filter(([i, j]) => i < j))); });
