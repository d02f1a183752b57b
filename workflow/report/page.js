// Enlarges a figure on a click, and opens for the printer what a reader of paper cannot.
"use strict";

for (const image of document.images) {
  const toggle = () => image.closest("figure").classList.toggle("large");
  image.onclick = toggle;
  image.onkeydown = (event) => event.key === "Enter" && toggle();
}

let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details.printed:not([open])")];
  folded.forEach((details) => (details.open = true));
});
addEventListener("afterprint", () => folded.forEach((details) => (details.open = false)));
