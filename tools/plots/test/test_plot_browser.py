"""The report in a real Chromium, which is driven through its DevTools pipe."""

import json
import os
import select
import shutil
import subprocess

import pytest
from plot_samples import MARKUP, call, write_results, write_run

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is absent; run tools/setup/packages browser")

INSPECT = """(async () => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const texts = (selector, root) => all(selector, root).map(node => node.textContent.trim());
  const pictures = {};
  for (const figure of all("figure")) {
    const image = figure.querySelector("img");
    await image.decode();
    const bytes = Uint8Array.from(atob(image.src.split(",")[1]), c => c.charCodeAt(0));
    const svg = new DOMParser().parseFromString(new TextDecoder().decode(bytes), "image/svg+xml");
    const axes = all("[id^='matplotlib.axis']", svg);
    const labels = axes.map(axis => texts(":scope > g > text", axis).join(" "));
    pictures[texts("code", figure)[0]] = {width: image.naturalWidth, labels: labels.filter(Boolean)};
  }
  return {
    pictures,
    title: document.title,
    description: texts(".description")[0],
    notes: texts(".notes li"),
    parameters: texts("pre")[0],
    cards: Object.fromEntries(all(".cards div").map(card => texts("dt, dd", card))),
    tables: texts("caption"),
    injected: all("script, b").length,
    overflows: document.documentElement.scrollWidth > innerWidth,
  };
})()"""


class Browser:
    def __init__(self, process):
        self.process = process
        self.pending = b""
        self.events = []
        self.session = {}

    def receive(self):
        while b"\0" not in self.pending:
            assert select.select([self.process.stdout], [], [], 60)[0], "Chromium does not answer"
            more = os.read(self.process.stdout.fileno(), 1 << 20)
            assert more, "Chromium has ended"
            self.pending += more
        text, _, self.pending = self.pending.partition(b"\0")
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def send(self, method, **params):
        request = {"id": 1, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while "id" not in (message := self.receive()):
            pass
        return message["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def open(self, url):
        target = self.send("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.send("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ("Page", "Log", "Runtime", "Network"):
            self.send(f"{domain}.enable")
        self.send("Page.setLifecycleEventsEnabled", enabled=True)
        loader = self.send("Page.navigate", url=url)["loaderId"]
        while ("load", loader) not in [(e["name"], e["loaderId"]) for e in self.seen("Page.lifecycleEvent")]:
            self.receive()


@pytest.fixture
def browser(tmp_path):
    # The sandbox is not to be had as root or in a container. No name resolves, so the browser is offline.
    options = ["--headless", "--no-sandbox", "--disable-gpu", "--remote-debugging-pipe"]
    options += ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    # The pipe is descriptors 3 and 4.
    shell = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >&2', "sh"]
    command = [*shell, CHROMIUM, *options, f"--user-data-dir={tmp_path / 'profile'}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield Browser(process)
        process.terminate()


def test_the_report_is_whole_offline_and_shows_markup_as_text(tmp_path, browser):
    output = tmp_path / "report.html"
    run, data = write_run(tmp_path / "<b>run"), write_results(tmp_path / "data")
    assert call("report", run=run, data=data, output=output) == 0
    browser.open(output.as_uri())
    answer = browser.send("Runtime.evaluate", expression=INSPECT, awaitPromise=True, returnByValue=True)
    assert "exceptionDetails" not in answer
    page = answer["result"]["value"]

    for complaint in ("Log.entryAdded", "Runtime.exceptionThrown", "Network.loadingFailed"):
        assert not browser.seen(complaint)
    requests = [event["request"]["url"] for event in browser.seen("Network.requestWillBeSent")]
    assert [url for url in requests if not url.startswith("data:")] == [output.as_uri()]

    assert " ".join(page["pictures"]) == (
        "strain scalar-field psi4 phase modes radiated tracks horizons constraints alp.reductions chi.xy "
        "boxes timers"
    )
    for name, picture in page["pictures"].items():
        assert picture["width"] > 0
        # The timers' other axis holds names.
        assert len(picture["labels"]) >= (1 if name == "timers" else 2), name
        assert all("[" in label for label in picture["labels"]), name

    assert page["title"] == "<b>run · Nopal"
    assert page["description"] == MARKUP
    assert MARKUP in page["notes"]
    assert f"The run warned: {MARKUP}" in page["notes"]
    assert MARKUP in page["parameters"]
    assert not page["injected"]
    assert not page["overflows"]
    assert "Novel key" in page["tables"]
    assert page["cards"] == {
        "Radiated energy": "0.032 M",
        "Mass balance error": "0.02 %",
        "Initial mass of the field within ScalarField::mass_radius": "0.4 M",
        "That mass at t = 40 M": "0.4 M",
        "Throughput": "1.5×10⁵ cell-steps/s",
        "Pace": "7200 M per hour",
        "Time evolving": "20 s",
    }
