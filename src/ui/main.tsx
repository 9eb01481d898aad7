import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { startProjects } from "./actions/projects.ts";
import { startLiveBuild } from "./build/live-build.ts";
import { App } from "./shell/App.tsx";
import "./styles/index.css";

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no root element");

startLiveBuild();
startProjects();
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
