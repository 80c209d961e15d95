// Placing members in rows by generation, with full siblings side by side.

/** @typedef {"kept" | "missing" | "extra"} EdgeKind */
/** @typedef {{parent: Placed, child: Placed, kind: EdgeKind, link: number}} Edge */
/**
 * @typedef {object} Placed
 * @property {number} member
 * @property {number} width
 * @property {Edge[]} up
 * @property {Edge[]} down
 * @property {number} row
 * @property {number} x
 */
/**
 * A sibship is those of one row whose links in A go to the same parents and fare alike.
 * @typedef {{nodes: Placed[], edges: Edge[], rows: Placed[][][], width: number}} Layout
 */

const SIBSHIP_GAP = 16;
const SWEEPS = 10;

/**
 * @param {Overlay} overlay
 * @param {number[]} members
 * @param {(member: number) => number} widthOf
 * @returns {Layout} `rows` holds each row's sibships, from left to right.
 */
function layOut(overlay, members, widthOf) {
  /** @type {Placed[]} */
  const nodes = members.map((member) =>
    ({ member, width: widthOf(member), up: [], down: [], row: 0, x: 0 }));
  const edges = connect(overlay, nodes);
  assignRows(nodes, edges);

  const sibshipOf = (/** @type {Placed} */ node) => {
    const inA = node.up.filter((edge) => edge.kind !== "extra");
    return inA.map((edge) => edge.kind + edge.parent.member).sort().join() || node;
  };
  const byRow = [...grouped(nodes, (node) => node.row)].sort(([x], [y]) => x - y);
  const rows = byRow.map(([, row]) => [...grouped(row, sibshipOf).values()]);
  byRow.forEach(([, row], position) => row.forEach((node) => (node.row = position)));
  arrange(rows, nodes, edges);

  const left = Math.min(...nodes.map((node) => node.x - node.width / 2));
  for (const node of nodes) node.x = Math.round(node.x - left);
  return { nodes, edges, rows, width: Math.max(0, ...nodes.map((node) => node.x + node.width / 2)) };
}

/** @type {(overlay: Overlay, nodes: Placed[]) => Edge[]} */
function connect(overlay, nodes) {
  const byMember = new Map(nodes.map((node) => [node.member, node]));
  /** @type {Edge[]} */
  const edges = [];
  for (const child of nodes) {
    for (const link of [2 * child.member, 2 * child.member + 1]) {
      const [a, b] = [overlay.data.parentsA[link], overlay.data.parentsB[link]];
      /** @type {[number, EdgeKind][]} */
      const ends = a === b ? [[a, "kept"]] : [[a, "missing"], [b, "extra"]];
      for (const [member, kind] of ends) {
        const parent = byMember.get(member);
        if (!parent) continue;
        const edge = { parent, child, kind, link };
        for (const list of [edges, parent.down, child.up]) list.push(edge);
      }
    }
  }
  return edges;
}

/**
 * Puts parents above their children. A and B together may form a cycle, as when a parent and its
 * child are swapped; A then decides, and the link of B runs sideways or upwards.
 * @param {Placed[]} nodes
 * @param {Edge[]} edges
 */
function assignRows(nodes, edges) {
  const binding = new Set(edges.filter((edge) => edge.kind !== "extra"));
  const binds = (/** @type {Edge} */ edge) => binding.has(edge);
  for (const edge of edges.filter((one) => !binds(one))) {
    const descendants = new Set([edge.child]);
    for (const node of descendants) node.down.filter(binds).forEach((to) => descendants.add(to.child));
    if (!descendants.has(edge.parent)) binding.add(edge);
  }

  const waiting = new Map(nodes.map((node) => [node, node.up.filter(binds).length]));
  const parentsFirst = nodes.filter((node) => waiting.get(node) === 0);
  for (const node of parentsFirst) {
    for (const { child } of node.down.filter(binds)) {
      child.row = Math.max(child.row, node.row + 1);
      waiting.set(child, (waiting.get(child) ?? 0) - 1);
      if (waiting.get(child) === 0) parentsFirst.push(child);
    }
  }
  // A founder who marries in belongs beside the mate, not in the top row.
  for (const node of parentsFirst.reverse()) {
    const below = node.down.filter(binds).map((edge) => edge.child.row);
    if (below.length > node.up.filter(binds).length) node.row = Math.min(...below) - 1;
  }
}

/**
 * Sweeps down and up, moving each sibship towards its relatives, and keeps the tidiest result.
 * @param {Placed[][][]} rows
 * @param {Placed[]} nodes
 * @param {Edge[]} edges
 */
function arrange(rows, nodes, edges) {
  // The page must look the same each time it is opened, so the shuffles are seeded.
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const starts = Math.max(1, Math.min(30, Math.floor(2000 / (edges.length + 1))));
  let best = { untidiness: Infinity, xs: nodes.map(() => 0) };
  for (let start = 0; start < starts; start++) {
    for (const node of nodes) node.x = 500 * random();
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (const row of sweep % 2 ? [...rows].reverse() : rows) {
        placeRow(row, sweep >= SWEEPS - 4 ? "both" : sweep % 2 ? "down" : "up");
      }
    }
    const untidiness = untidinessOf(edges);
    if (untidiness < best.untidiness) best = { untidiness, xs: nodes.map((node) => node.x) };
  }
  nodes.forEach((node, position) => (node.x = best.xs[position]));
  for (const row of rows) {
    for (const sibship of row) sibship.sort((one, other) => one.x - other.x);
    row.sort((one, other) => one[0].x - other[0].x);
  }
}

/** @param {Placed[][]} row @param {"up" | "down" | "both"} towards Which relatives pull. */
function placeRow(row, towards) {
  const pull = (/** @type {Placed} */ node, /** @type {string} */ from) => {
    const up = from === "down" ? [] : node.up.map((edge) => edge.parent.x);
    const down = from === "up" ? [] : node.down.map((edge) => edge.child.x);
    return up.length + down.length > 0 ? mean([...up, ...down]) : node.x;
  };
  const wishes = row.map((sibship) => {
    const pulls = new Map(sibship.map((node) => [node, pull(node, "both")]));
    sibship.sort((one, other) => (pulls.get(one) ?? 0) - (pulls.get(other) ?? 0));
    const width = sibship.reduce((sum, node) => sum + node.width, SIBSHIP_GAP);
    return { sibship, width, centre: mean(sibship.map((node) => pull(node, towards))) };
  }).sort((one, other) => one.centre - other.centre);

  // Sibships that would overlap fuse into a block, which sits where its members wish on average.
  /** @type {{left: number, width: number, sibships: Placed[][]}[]} */
  const blocks = [];
  for (const { sibship, width, centre } of wishes) {
    let block = { left: centre - width / 2, width, sibships: [sibship] };
    for (let last; (last = blocks.at(-1)) && last.left + last.width > block.left; blocks.pop()) {
      const [before, after] = [last.sibships.length, block.sibships.length];
      block = {
        left: (before * last.left + after * (block.left - last.width)) / (before + after),
        width: last.width + block.width,
        sibships: [...last.sibships, ...block.sibships],
      };
    }
    blocks.push(block);
  }
  for (const block of blocks) {
    let x = block.left + SIBSHIP_GAP / 2;
    for (const sibship of block.sibships) {
      for (const node of sibship) {
        node.x = x + node.width / 2;
        x += node.width;
      }
      x += SIBSHIP_GAP;
    }
  }
}

/** @type {(edges: Edge[]) => number} How far the links lean in all, in pixels squared. */
const untidinessOf = (edges) =>
  edges.reduce((sum, { parent, child }) => sum + (parent.x - child.x) ** 2, 0);
