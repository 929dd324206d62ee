const { default: earcut, flatten } = require("earcut");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const { polygon, holes } = JSON.parse(line), flat = flatten([polygon, ...holes]);
  console.log(JSON.stringify(earcut(flat.vertices, flat.holes)));
});
