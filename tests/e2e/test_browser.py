"""The HTML report as Chromium lays it out."""

import html
import json
import os
import re
import shutil

import support

# The report has no script, so a page around it measures it, in a frame of the wanted size.
FRAME = """<iframe style="border:0" width="%d" height="%d" srcdoc="%s" onload="
    const page = contentDocument;
    const bottom = name => page.querySelector(name).getBoundingClientRect().bottom;
    document.body.textContent = JSON.stringify({
        overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
        headline: bottom('.meter'),
        images: [...page.images].map(image => image.naturalWidth),
        background: contentWindow.getComputedStyle(page.body).backgroundColor,
        text: page.body.innerText})"></iframe>"""


@support.needs("chromium")
class Browser(support.Test):
    def setUp(self):
        super().setUp()
        self.result_of("run", "unrounded", "--suite", "exhaustive", "--shard", "1/99", status=1)
        self.report = self.folder / "out/report.html"

    def chromium(self, *flags):
        quiet = "headless disable-gpu disable-quic no-first-run disable-background-networking"
        quiet += " disable-component-update disable-sync"
        switches = [f"--{name}" for name in quiet.split()] + ["--no-sandbox"] * (os.geteuid() == 0)
        shutil.rmtree(self.folder / "profile", ignore_errors=True)
        return self.command(
            "chromium", *switches, f"--user-data-dir={self.folder}/profile", *flags
        ).stdout

    def measure(self, width, height, *flags):
        frame = self.write(
            "frame.html", FRAME % (width, height, html.escape(self.report.read_text()))
        )
        body = re.search(
            "<body>(.*)</body>", self.chromium(*flags, "--dump-dom", frame.as_uri()), re.S
        )
        return json.loads(html.unescape(body[1]))

    def test_the_first_screen_fits_a_desktop_and_a_phone(self):
        for width, height in [(1280, 720), (360, 740)]:
            page = self.measure(width, height)
            self.assertEqual(page["overflow"], 0)
            self.assertLess(page["headline"], height)
            self.assertTrue(len(page["images"]) > 10 and all(page["images"]))
            self.assertRegex(
                page["text"], r"(?s)FAIL: does not conform.*beyond tolerance.*own work"
            )

    def test_it_follows_the_colour_scheme(self):
        self.assertEqual(self.measure(800, 600)["background"], "rgb(255, 255, 255)")
        dark = self.measure(800, 600, "--blink-settings=preferredColorScheme=0")["background"]
        self.assertLess(max(map(int, re.findall(r"\d+", dark))), 50)

    def test_it_prints_on_a_few_pages(self):
        self.chromium("--print-to-pdf=report.pdf", self.report.as_uri())
        pages = re.findall(rb"/Type\s*/Page\b", (self.folder / "report.pdf").read_bytes())
        self.assertIn(len(pages), range(2, 12))
