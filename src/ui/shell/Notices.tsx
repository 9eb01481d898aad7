import { TriangleAlert, X } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { dismiss, type Notice, useNotices } from "../store/notices.ts";
import { IconButton } from "./IconButton.tsx";

const NEWS_MILLISECONDS = 6000;

function NoticeBody({ notice: { topic, text, command, action } }: { readonly notice: Notice }): ReactNode {
  const act = (): void => {
    // The warning that nothing is being saved stays true after an export.
    if (topic !== "storage") dismiss(topic);
    action?.run();
  };
  return (
    <>
      <p>
        {text} {command && <code>{command}</code>}
      </p>
      {action && (
        <button type="button" className="action" onClick={act}>
          {action.label}
        </button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(topic)} />
    </>
  );
}

export function Banners(): ReactNode {
  const problems = useNotices(({ notices }) => notices).filter(({ kind }) => kind === "problem");
  return problems.map((notice) => (
    <div key={notice.topic} className="notice banner" role="alert">
      <TriangleAlert className="warning" />
      <NoticeBody notice={notice} />
    </div>
  ));
}

function Toast({ notice }: { readonly notice: Notice }): ReactNode {
  useEffect(() => {
    // An undo, or a command that is told only once, waits for the user.
    if (notice.command || notice.action) return undefined;
    const timer = setTimeout(() => dismiss(notice.topic), NEWS_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div className="notice toast">
      <NoticeBody notice={notice} />
    </div>
  );
}

export function Toasts(): ReactNode {
  const news = useNotices(({ notices }) => notices).filter(({ kind }) => kind === "news");
  return (
    <div className="toasts" role="status">
      {news.map((notice) => (
        <Toast key={notice.topic} notice={notice} />
      ))}
    </div>
  );
}
