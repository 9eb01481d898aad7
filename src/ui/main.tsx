import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { startEmbedded, startProjects } from "./actions/start.ts";
import { startLiveBuild } from "./build/live-build.ts";
import { IS_EMBEDDED } from "./embed.ts";
import { workOfflineLater } from "./offline/offline.ts";
import { App } from "./shell/App.tsx";
import "./styles/index.css";

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no root element");

startLiveBuild();
if (IS_EMBEDDED) startEmbedded();
else startProjects();
if (import.meta.env.PROD && !IS_EMBEDDED) workOfflineLater();
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
