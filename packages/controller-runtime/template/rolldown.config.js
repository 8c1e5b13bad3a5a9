// Bundles what tsc wrote, so that the image needs no node_modules and the operator starts quickly.
export default {
  input: "dist/main.js",
  platform: "node",
  treeshake: {
    // It would bring all of its generated clients.
    moduleSideEffects: [{ test: /\/@kubernetes\/client-node\//, sideEffects: false }],
  },
  output: {
    dir: "bundle",
    cleanDir: true,
    entryFileNames: "[name].mjs",
    chunkFileNames: "[name]-[hash].mjs",
    // Kinds and controllers are named after their classes.
    keepNames: true,
    // Decorators need their library loaded first.
    strictExecutionOrder: true,
  },
};
