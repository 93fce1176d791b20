// The playground is built on the built package, which it finds by its own name as any other project would.
import { defineConfig, type Plugin } from "vite";

/**
 * The library looks for a model at `../../models/`, and Vite would copy it from there. Left as it is, that address leads
 * from `dist/playground/` to the package's own models, wherever the package is served.
 */
const leaveModelsInPlace = (): Plugin => ({
  name: "leave-models-in-place",
  enforce: "pre",
  apply: "build",
  transform: {
    filter: { id: /model-bytes\.browser/ },
    handler: (code) => code.replaceAll("new URL(", "new URL(/* @vite-ignore */ "),
  },
});

export default defineConfig({
  base: "./",
  logLevel: "warn",
  plugins: [leaveModelsInPlace()],
  worker: { format: "es", plugins: () => [leaveModelsInPlace()] },
  build: {
    outDir: "../dist/playground",
    emptyOutDir: true,
    assetsDir: "",
    modulePreload: false,
    license: { fileName: "licenses.md" },
  },
});
