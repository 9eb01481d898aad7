import { useEffect, useState } from "react";
import { notify, reasonOf } from "./store/notices.ts";

/** A worker's answer to the newest question. The one before stays until it comes, so that nothing flickers. */
export function useAnswer<Answer>(ask: () => Promise<Answer> | undefined): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    let isWanted = true;
    ask()?.then(
      (newest) => isWanted && setAnswer(newest),
      (error) =>
        isWanted && notify({ topic: "loading", kind: "news", text: `A panel failed: ${reasonOf(error)}.` }),
    );
    return () => {
      isWanted = false;
    };
  }, [ask]);
  return answer;
}
