import { expect, test } from "./fixtures.ts";
import { type Playground, sourceLink } from "./playground.ts";
import { panelNamed, seriousViolations } from "./panel-helpers.ts";

const START = "global _start\nsection .text\n_start:\n";
const EXIT = "mov eax, 60\nsyscall\n";
const CALLS = `${START}mov ebx, 5
call twice
call twice
mov [result], ebx
mov edi, ebx
${EXIT}twice: add ebx, ebx
movd xmm1, ebx
ret
section .data
result: dd 0`;

const linux = (source: string) => sourceLink(source, "linux64");
const terminal = (pad: Playground) => panelNamed(pad, "Terminal");
const output = (pad: Playground) => terminal(pad).locator(".xterm-rows");
const status = (pad: Playground) => terminal(pad).getByRole("status");
const view = (pad: Playground, name: string) => pad.page.getByRole("region", { name, exact: true });
const register = (pad: Playground, name: string) =>
  view(pad, "Registers").getByRole("row", { name: new RegExp(`^${name} `) });

test("a link waits for Run; the program then reads typed input, and Ctrl+C ends it", async ({ pad }) => {
  const prompt = "prompt: db `\\e]8;;https://example.com\\e\\\\<b>Name?</b> `\nlength equ $ - prompt";
  const echo = "xor eax, eax\nxor edi, edi\nmov rsi, rsp\nmov edx, 9\nsyscall\ninc byte [rsi]\nmov edx, eax";
  await pad.open(
    linux(
      `${START}mov esi, prompt\nmov edx, length\nagain: mov eax, 1\nmov edi, 1\nsyscall\n${echo}\njmp again\n${prompt}`,
    ),
  );
  await pad.showTab("Terminal");
  await expect(status(pad)).toHaveText("Nothing is running");
  await pad.button("Run").click();
  await expect(status(pad)).toHaveText("Waiting for input");
  await pad.page.keyboard.type("Adx");
  await pad.press("Backspace", "a", "Enter");
  await expect(output(pad)).toContainText(/<b>Name\?<\/b> Ada\s*Bda/);
  await pad.press("Control+c");
  await expect(status(pad)).toHaveText("Ended by SIGINT, status 130");
});

test("arguments reach the program, and the file that it writes can be saved", async ({ pad }) => {
  const create = "mov eax, 85\nmov rdi, [rsp + 16]\nmov esi, 0o644\nsyscall\nmov edi, eax\n";
  const write = "mov eax, 1\nmov rsi, [rsp + 24]\nmov edx, 3\nsyscall\nmov edi, [rsp]\n";
  await pad.open(linux(START + create + write + EXIT));
  await pad.showTab("Terminal");
  await terminal(pad).getByLabel("Arguments").fill("out.txt 'a b' c");
  await pad.press("Enter");
  await expect(status(pad)).toHaveText("Exited with status 4");
  const started = pad.page.waitForEvent("download");
  await pad.choose("1 file written", "out.txt");
  const download = await started;
  const chunks = await (await download.createReadStream()).toArray();
  expect([download.suggestedFilename(), chunks.join("")]).toEqual(["out.txt", "a b"]);
});

test("Stop ends a flood, a signal ends a wait, and a source with errors is not run", async ({ pad }) => {
  await pad.open(
    linux(
      `${START}push \`y\\n\`\nagain: mov eax, 1\nmov edi, 1\nmov rsi, rsp\nmov edx, 2\nsyscall\njmp again`,
    ),
  );
  await pad.button("Run").click();
  await expect(output(pad)).toContainText("yyy");
  await pad.button("Stop").click();
  await expect(status(pad)).toHaveText("Stopped");

  await pad.replaceText(`${START}mov eax, 34\nsyscall`);
  await pad.press("ControlOrMeta+Enter");
  await expect(status(pad)).toHaveText("Sleeping");
  await expect(output(pad)).not.toContainText("y");
  await pad.choose("Signal", "SIGTERM");
  await expect(status(pad)).toHaveText("Ended by SIGTERM, status 143");

  await pad.append("\nmov eax,");
  await pad.button("Run").click();
  await expect(pad.problems).toContainText("main.asm:6");
  await expect(pad.button("Stop")).toHaveCount(0);
});

test("a breakpoint follows its line, and the steps go forward and back", async ({ pad }) => {
  await pad.open(linux(CALLS));
  await pad.page.locator(".line-numbers", { hasText: /^5$/ }).click();
  await pad.editor.click();
  await pad.press("ControlOrMeta+Home", "Enter", "F5");
  await expect(status(pad)).toHaveText("Paused at a breakpoint");
  await pad.expectCursorOnLine(6);

  await pad.press("F10");
  await pad.expectCursorOnLine(7);
  await expect(register(pad, "rbx").locator("mark")).toHaveText("000000000000000A");
  await pad.press("F11");
  await pad.expectCursorOnLine(12);
  await expect(view(pad, "Stack")).toContainText("return to _start+");
  await pad.button("Calls").click();
  await expect(view(pad, "Calls").getByRole("button")).toHaveText([/twice.*:12/, /_start.*:7/]);
  await pad.button("Step out").click();
  await pad.expectCursorOnLine(8);
  await pad.button("Vectors").click();
  await expect(view(pad, "Vectors").locator("mark")).toHaveText("00000014");
  await pad.button("Memory").click();
  await expect(view(pad, "Memory")).toContainText("result:");
  await view(pad, "Memory").getByLabel("Address").fill("result-8");
  await pad.press("F10");
  await expect(view(pad, "Memory").locator("mark")).toHaveText("14");
  expect(await seriousViolations(pad.page)).toEqual([]);

  await pad.press("F7");
  await expect(view(pad, "Memory").locator("mark")).toHaveText("00");
  await pad.press("F7", "F7", "F7");
  await pad.expectCursorOnLine(12);
  await expect(register(pad, "rbx")).toContainText("000000000000000A");
  await pad.button("Continue").click();
  await expect(status(pad)).toHaveText("Exited with status 20");
  await pad.button("Trace").click();
  await expect(view(pad, "Trace")).toContainText("exit(20)");
});

test("a crash is explained at its line in an included file, and can be stepped back from", async ({
  pad,
}) => {
  await pad.open(linux(`${START}xor ebx, ebx\n%include "./fault.inc"\n${EXIT}`));
  await pad.drop({ "fault.inc": "nop\nmov eax, [rbx]\n" });
  await pad.button("main.asm entry").click();
  await pad.page.emulateMedia({ colorScheme: "dark" });
  await pad.button("Run").click();
  await expect(status(pad)).toHaveText("Crashed with SIGSEGV, status 139");
  await expect(terminal(pad).getByRole("listitem").first()).toContainText("fault.inc:2");
  await expect(pad.page.locator(".crash-note")).toContainText("rbx");
  await pad.expectCursorOnLine(2);
  await pad.press("F7");
  await pad.expectCursorOnLine(1);
  await expect(pad.page.locator(".crash-note")).toHaveCount(0);
  await expect(register(pad, "rbx")).toBeVisible();
  expect(await seriousViolations(pad.page, ".tool-panel")).toEqual([]);
});

test("real-mode code gets keys, and draws text and pixels", async ({ pad }) => {
  const readKey = "xor ah, ah\nint 0x16\n";
  const paint = "mov ax, 0x13\nint 0x10\npush 0xA000\npop es\nmov byte [es:321], 4\njmp $";
  await pad.page.setViewportSize({ width: 390, height: 780 });
  await pad.open(sourceLink(`org 0x100\n${readKey}mov ah, 0x0E\nint 0x10\n${readKey}${paint}`));
  await pad.button("Run").click();
  const canvas = panelNamed(pad, "Screen").locator("canvas");
  await expect(canvas).toBeFocused();
  await expect(canvas).toBeInViewport({ ratio: 0.99 });
  await pad.press("Q");
  await expect(canvas).toHaveText("Q");
  await pad.press("ArrowUp");
  const pixel = () =>
    canvas.evaluate((element: HTMLCanvasElement) => [
      ...element.getContext("2d")!.getImageData(1, 1, 1, 1).data,
    ]);
  await expect.poll(pixel).toEqual([170, 0, 0, 255]);
});

test("a DOS program gets the mouse, at the chosen speed", async ({ pad }) => {
  const poll = "poll: mov ax, 5\nxor bx, bx\nint 0x33\ntest bx, bx\njz poll\n";
  await pad.open(sourceLink(`org 0x100\n${poll}shr cx, 3\nmov al, cl\nmov ah, 0x4C\nint 0x21`));
  await pad.button("Run").click();
  const screen = panelNamed(pad, "Screen");
  await screen.getByLabel("Speed").selectOption("300000");
  const { width } = (await screen.locator("canvas").boundingBox())!;
  await screen.locator("canvas").click({ position: { x: (60.5 * width) / 80, y: 20 } });
  await expect(status(pad)).toHaveText("Exited with status 60");
});

test("a program is told how many rows the terminal has", async ({ pad }) => {
  const ask = "mov eax, 16\nmov edi, 1\nmov esi, 0x5413\nmov rdx, rsp\nsyscall\nmovzx edi, word [rsp]\n";
  await pad.open(linux(START + ask + EXIT));
  await pad.button("Run").click();
  await expect(status(pad)).toContainText("Exited");
  await expect(status(pad)).toHaveText(`Exited with status ${await output(pad).locator("> div").count()}`);
});
