// Appended to a report by ReportTest: uses the page as a person would, and notes what it shows.
{
  const all = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((element) => element.textContent);
  const shownFiles = () => texts("#files td:first-child");
  const button = (text) => all("#files button").find((element) => element.textContent === text);
  const type = (text) => {
    all("#filter")[0].value = text;
    all("#filter")[0].dispatchEvent(new Event("input"));
  };
  const seen = { titles: texts("#tables h2").join(), fetching: String(all("[src], [href]").length) };

  const canvas = all("#scatter")[0];
  const box = canvas.getBoundingClientRect();
  for (let clientY = box.bottom; clientY > box.top && !seen.hover; clientY -= 4) {
    for (let clientX = box.left; clientX < box.right && !seen.hover; clientX += 4) {
      canvas.dispatchEvent(new MouseEvent("mousemove", { clientX, clientY }));
      seen.hover = texts("#tooltip:not([hidden])")[0];
    }
  }

  const firstPage = shownFiles().length;
  button("Next").click();
  seen.pages = [firstPage, shownFiles().length].join();
  button("default").click();
  seen.fastest = shownFiles().slice(0, 3).join();
  type("LOST");
  seen.filtered = shownFiles().join();
  type("");
  all("#differing")[0].click();
  seen.differing = String(shownFiles().length);
  document.body.dataset.seen = encodeURIComponent(JSON.stringify(seen));
}
