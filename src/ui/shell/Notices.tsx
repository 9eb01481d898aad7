import { TriangleAlert, X } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { dismiss, type Notice, useNotices } from "../store/notices.ts";

const BRIEF_MILLISECONDS = 5000;
const LONG_MILLISECONDS = 20_000;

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
        <button type="button" className="button" onClick={act}>
          {action.label}
        </button>
      )}
      <button
        type="button"
        className="button quiet icon-only"
        aria-label="Dismiss"
        onClick={() => dismiss(topic)}
      >
        <X />
      </button>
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
    // A command is told only once, so it waits until it has been read.
    if (notice.command) return undefined;
    const timer = setTimeout(
      () => dismiss(notice.topic),
      notice.action ? LONG_MILLISECONDS : BRIEF_MILLISECONDS,
    );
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
