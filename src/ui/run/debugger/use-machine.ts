import type { Remote } from "comlink";
import { useCallback } from "react";
import { create } from "zustand";
import type { LaneType, Session } from "../../../core/machine/model.ts";
import { useAnswer } from "../../use-answer.ts";
import { currentSession } from "../control.ts";
import { useRun } from "../state.ts";

interface Choices {
  readonly view: string;
  /** Empty for the program's data. */
  readonly address: string;
  readonly lanes: LaneType;
  readonly bank: "mm" | "xmm" | "ymm";
}

/** They last from one run to the next. */
export const useChoices = create<Choices>(() => ({ view: "Stack", address: "", lanes: "x32", bank: "xmm" }));

export function showMemory(address: string): void {
  useChoices.setState({ view: "Memory", address });
}

/** Asks again whenever the program has moved. */
export function useMachine<Answer>(ask: (session: Remote<Session>) => Promise<Answer>): Answer | undefined {
  const revision = useRun((state) => state.revision);
  return useAnswer(
    useCallback(() => {
      const session = revision > 0 ? currentSession() : undefined;
      return session && ask(session);
    }, [ask, revision]),
  );
}
