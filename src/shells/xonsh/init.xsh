# The helper draws each prompt. A thread reads its answers, so that a late fact can repaint.
def _subline_setup(binary, options):
    import json, os, queue, re, select, subprocess, threading, time

    env = __xonsh__.env
    PLAIN = {"left": "$ ", "right": "", "continuation": "", "title": "", "uses": "", "switches": "", "preamble": "", "error": ""}
    # What may stand before a command: assignments, and wrappers such as sudo with their options.
    LEAD = r"^\s*(?:(?:\$?\w+=\S*|(?:sudo|doas|env|time|nice|nohup|watch|xargs)(?:\s+(?:-[CDghpRTuUn]\s+\S+|-\S+))*)\s+)*"

    class Helper:
        def __init__(self, on_reply):
            # It starts from /, as it cannot start in a deleted folder.
            self.process = subprocess.Popen(
                [binary, "serve", "--pid", str(os.getpid()), "--binary", binary] + options, cwd="/", env=env.detype(),
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, start_new_session=True)
            self.out = None
            try:
                with self.process.stdout as announcement:
                    is_ready = select.select([announcement], [], [], 2)[0]
                    folder = announcement.readline().rstrip(b"\n").split(b" ", 1)[1] if is_ready else b""
                self.out = os.open(folder + b"/request", os.O_WRONLY | os.O_NONBLOCK)
                replies = os.open(folder + b"/reply", os.O_RDONLY | os.O_NONBLOCK)
            except BaseException:
                self.stop()
                raise
            os.set_blocking(replies, True)
            self.answers = queue.Queue()
            threading.Thread(target=self.listen, args=(replies, on_reply), daemon=True).start()

        def listen(self, replies, on_reply):
            with open(replies, "rb") as lines:
                for line in lines:
                    number, text = line.split(b"=", 1)[1].split(b" ", 1)
                    answer = (int(number), json.loads(text))
                    on_reply(*answer)
                    self.answers.put(answer)
            self.answers.put((None, None))

        def ask(self, number, words, patience):
            data = b"\0".join(os.fsencode(word) for word in ["", "\1", "--id=%d" % number] + words + ["", "\2", ""])
            deadline = time.monotonic() + patience
            while data:
                if not select.select([], [self.out], [], max(0, deadline - time.monotonic()))[1]:
                    raise queue.Empty
                data = data[os.write(self.out, data):]
            while True:
                answered, reply = self.answers.get(timeout=max(0, deadline - time.monotonic()))
                if answered is None:
                    raise BrokenPipeError
                if answered == number:
                    return reply

        def stop(self, is_hung=True):
            if self.out is not None:
                os.close(self.out)
            if is_hung:
                self.process.kill()

    class Prompt:
        helper = editor = None
        number = prompts = failures = code = 0
        duration = error = ""
        reply = PLAIN
        drawn_for = None
        latest = (None, None)

        def mode(self):
            if not env.get("VI_MODE"):
                return ""
            app = self.editor and self.editor.app
            if not (app and app.is_running):
                return "insert"
            if app.current_buffer.selection_state:
                return "visual"
            return {"vi-navigation": "normal", "vi-replace": "replace"}.get(app.vi_state.input_mode.value, "insert")

        def typed(self):
            """Those of the script's commands that are on the line. It only splits the text, and runs none of it."""
            wanted, found = self.reply.get("commands", "").split(), set()
            if not self.editor:
                return "" if env.get("SHELL_TYPE") == "readline" else "-"
            line = re.sub(r"\d*[<>]+ *[^\s|;(]*|\)", " ", self.editor.app.current_buffer.text[:2000])
            for part in re.split(r"[|;&(\n]+", line) if wanted and self.editor.app.is_running else []:
                name = (re.sub(LEAD, "", part).split() or [""])[0]
                meaning = aliases.get(name)
                found |= {os.path.basename(name), meaning[0] if isinstance(meaning, list) and isinstance(meaning[0], str) else ""}
            return " ".join(name for name in wanted if name in found) or "-"

        def draw(self, kind):
            timeout = str(env.get("SUBLINE_TIMEOUT", ""))
            patience = 1.5 + (int(timeout) / 1000 if timeout.isdigit() else 0)
            columns = os.get_terminal_size(0).columns if os.isatty(0) else 0
            # A command that was not found is left there with no process.
            jobs = sum(job.get("obj") is not None and job["obj"].poll() is None for job in __xonsh__.all_jobs.values())
            self.drawn_for = (env.get("PWD"), self.mode(), self.typed())
            facts = {"exit-code": self.code, "duration": self.duration, "jobs": jobs, "columns": columns,
                     "wait": timeout, "cwd": self.drawn_for[0], "vi-mode": self.drawn_for[1], "typed": self.drawn_for[2]}
            facts = ["--%s=%s" % pair for pair in facts.items()]
            request = ["--kind=" + kind, *facts, "--", *("%s=%s" % pair for pair in env.detype().items())]
            self.reply = self.from_helper(request, patience) or self.from_one_shot(facts, patience)

        def from_helper(self, request, patience):
            self.number += 1
            for attempt in range(2 if self.failures < @failures@ else 0):
                try:
                    self.helper = self.helper or Helper(self.on_reply)
                    reply = self.helper.ask(self.number, request, patience)
                    if reply["outcome"] == "drawn":
                        return reply
                    self.stop(False)
                except (OSError, IndexError, queue.Empty) as failure:
                    self.failures += 1
                    self.stop(True)
                    if isinstance(failure, queue.Empty):
                        return None

        def from_one_shot(self, facts, patience):
            try:
                return json.loads(subprocess.run(
                    [binary, "hook"] + facts + options, cwd="/", env=env.detype(),
                    stdin=subprocess.DEVNULL, capture_output=True, timeout=patience + 1).stdout)
            except (OSError, ValueError, subprocess.TimeoutExpired):
                return PLAIN

        def stop(self, is_hung=False):
            helper, self.helper = self.helper, None
            if helper:
                helper.stop(is_hung)

        def on_reply(self, number, reply):
            self.latest = (number, reply)
            if self.editor and self.editor.app.is_running:
                self.editor.app.invalidate()

        def before_render(self):
            number, reply = self.latest
            is_due = number == self.number and reply["outcome"] == "due"
            if not self.editor.app.is_done and (is_due or (env.get("PWD"), self.mode(), self.typed()) != self.drawn_for):
                self.draw("redraw")
                self.repaint()
            elif number == self.number and reply != self.reply and reply["outcome"] == "drawn":
                self.reply = reply
                self.repaint()

        def repaint(self):
            shell = __xonsh__.shell.shell
            self.editor.message, self.editor.rprompt = shell.prompt_tokens(), shell.rprompt_tokens()
            self.editor.app.invalidate()

        def part(self, name):
            text = self.reply[name]
            # Without prompt_toolkit, readline must be told what takes no room.
            return text if self.editor else re.sub("\x1b\\[[0-9;]*m", "\1\\g<0>\2", text)

        def on_pre_prompt_format(self, **_):
            # One failure is forgiven every so many prompts, so that a helper gets another chance.
            self.prompts += 1
            if self.failures > 0 and self.prompts % @forgiveness@ == 0:
                self.failures -= 1
            self.draw("prompt")
            uses = self.reply["uses"].split()
            env.update(dict(switch.split("=") for switch in self.reply["switches"].split()))
            if self.reply["error"] not in ("", self.error):
                os.write(2, os.fsencode(self.reply["error"] + "\n"))
            self.error = self.reply["error"]
            os.write(2, os.fsencode(self.reply["preamble"]))
            env["PROMPT"] = lambda: self.part("left")
            if "right" in uses:
                env["RIGHT_PROMPT"] = lambda: self.part("right")
            if "continuation" in uses:
                env["MULTILINE_PROMPT"] = lambda: re.sub("\x1b\\[[0-9;]*m", "", self.reply["continuation"]).replace("{{", "{").replace("}}", "}")
            if "title" in uses:
                env["TITLE"] = lambda: self.reply["title"].replace("{", "{{").replace("}", "}}")

        def on_postcommand(self, rtn=0, ts=None, **_):
            self.code = (128 - rtn if rtn < 0 else rtn) if rtn else 0
            self.duration = int((ts[1] - ts[0]) * 1000) if ts else ""

        def on_post_prompt(self, **_):
            self.duration = ""

        def on_ptk_create(self, prompter, **_):
            self.editor = prompter
            prompter.app.before_render += lambda _: __xonsh__.subline.before_render()

    # A second init takes the first one's place, so the hooks go through one name.
    old = getattr(__xonsh__, "subline", None)
    __xonsh__.subline = prompt = Prompt()
    if old:
        old.stop()
        prompt.number, prompt.editor = old.number, old.editor
        return
    for name in ("on_pre_prompt_format", "on_postcommand", "on_post_prompt", "on_ptk_create"):
        getattr(events, name)(lambda name=name, **details: getattr(__xonsh__.subline, name)(**details))


if __xonsh__.env.get("XONSH_INTERACTIVE"):
    __xonsh__.env["SUBLINE_INIT"] = @script@
    _subline_setup(@binary@, [@options@])
del _subline_setup
