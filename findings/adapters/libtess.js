const { GluTesselator, gluEnum } = require("libtess");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const { polygon, holes } = JSON.parse(line), tess = new GluTesselator(), corners = [];
  tess.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (index) => corners.push(index));
  tess.gluTessCallback(gluEnum.GLU_TESS_EDGE_FLAG, () => {});
  tess.gluTessNormal(0, 0, 1);
  tess.gluTessBeginPolygon(null);
  let index = 0;
  for (const ring of [polygon, ...holes]) {
    tess.gluTessBeginContour();
    for (const [x, y] of ring) tess.gluTessVertex([x, y, 0], index++);
    tess.gluTessEndContour();
  }
  tess.gluTessEndPolygon();
  console.log(JSON.stringify(corners));
});
