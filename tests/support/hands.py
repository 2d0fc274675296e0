"""Works the browser's bench with its page's requests, and sees only what the page is sent."""


class Hands:
    def __init__(self, session):
        self.session = session

    @property
    def view(self):
        return self.session.view()

    @property
    def screen(self):
        return " ".join(" ".join(self.view["rows"]).split())

    def do(self, *names):
        for name in names:
            self.session.act({"do": name})
            if name.startswith("key:"):
                self.session.act({"do": name.replace("key:", "release:")})

    def follow(self, until, leaving_out=()):
        """Do as the hints say, until `until` holds for the view or is words on the screen.

        In place of an action that is left out, press OK.
        """
        for _ in range(700):
            view = self.session.view()
            text, action = " ".join(" ".join(view["rows"]).split()), view["hint"]["action"]
            if until in text if isinstance(until, str) else until(view):
                return self.view
            if action is None:
                self.session.run(0.5)
            else:
                self.do("key:ok" if action in leaving_out else action)
        raise AssertionError(f"The hint is stuck at {view['hint']}, with the screen: {text}")

    def finish(self, leaving_out=()):
        """Follow the hints to the next result, and return it."""
        old = self.view["result"]
        return self.follow(lambda view: view["result"] != old, leaving_out)["result"]


def figure(result, label):
    """Return the value of the row that starts with the label, and its U."""
    row = next(row for row in result["rows"] if row["label"].startswith(label))
    return float(row["value"]), float(row["U"] or "nan")
