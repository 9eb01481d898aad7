import { type Project, ProjectError, projectSize } from "../project/project.ts";
import { saveDraft } from "./database.ts";
import {
  type Draft,
  draftFromJson,
  draftToJson,
  type ProjectSummary,
  randomId,
  type Revision,
} from "./records.ts";
import { browserStorage } from "./web-storage.ts";

interface SaverEvents {
  saved(): void;
  /** Another tab changed the project, so this one's work now has an id of its own. */
  copied(): void;
  failed(error: unknown): void;
}

const RESCUE = "asmpad:rescue:";
/** A large project rests between writes, so that saving does not slow the typing. */
const BYTES_PER_RESTING_MILLISECOND = 5000;

/** Saves one opened project after each edit. One write is under way, and the newest state wins. */
export class ProjectSaver {
  id: string;
  private readonly writer = randomId();
  private readonly base: Revision | undefined;
  private count = 0;
  private unsaved: Project | undefined;
  private writing: Promise<void> | undefined;

  constructor(
    opened: ProjectSummary | undefined,
    private readonly events: SaverEvents,
  ) {
    this.id = opened?.id ?? randomId();
    this.base = opened?.revision;
  }

  save(project: Project): void {
    this.unsaved = project;
    this.count++;
    this.writing ??= this.writeUntilSaved().finally(() => (this.writing = undefined));
  }

  async finish(): Promise<void> {
    await this.writing;
  }

  /** For a page that is closing: IndexedDB may not get to finish, but localStorage is synchronous. */
  rescue(): void {
    if (this.unsaved) browserStorage.setItem(RESCUE + this.writer, draftToJson(this.draftOf(this.unsaved)));
  }

  private draftOf(project: Project): Draft {
    return { id: this.id, base: this.base, revision: { writer: this.writer, count: this.count }, project };
  }

  private async writeUntilSaved(): Promise<void> {
    try {
      while (this.unsaved) await this.write(this.unsaved);
    } catch (error) {
      this.events.failed(error);
    }
  }

  private async write(project: Project): Promise<void> {
    const draft = this.draftOf(project);
    this.id = await saveDraft(draft);
    if (this.id !== draft.id) this.events.copied();
    if (this.count === draft.revision.count) {
      this.unsaved = undefined;
      browserStorage.removeItem(RESCUE + this.writer);
      this.events.saved();
    }
    const rest = Math.floor(projectSize(project) / BYTES_PER_RESTING_MILLISECOND);
    if (rest > 0) await new Promise((resolve) => setTimeout(resolve, rest));
  }
}

/** Saves what closing pages left behind. Resolves to the id that each project's work now has. */
export async function saveRescuedDrafts(): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  for (const key of browserStorage.keys().filter((name) => name.startsWith(RESCUE))) {
    try {
      const draft = draftFromJson(browserStorage.getItem(key) ?? "");
      ids.set(draft.id, await saveDraft(draft));
      browserStorage.removeItem(key);
    } catch (error) {
      // A draft that cannot be read stays, for the version of asmpad that wrote it.
      if (!(error instanceof ProjectError)) throw error;
    }
  }
  return ids;
}
