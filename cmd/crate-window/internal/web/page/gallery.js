// The examples, as cards that link to them.

/** @import { Setup } from "./protocol.js" */
import { find, make } from "./dom.js";

/** @typedef {{name: string, title: string, about: string, picture: string, setup: Setup}} Example */

/** What comes before an example's name in the address. */
export const examplePrefix = "example=";

/**
 * @param {Example[]} examples
 * @param {(example: Example) => void} choose
 */
export function fillGallery(examples, choose) {
  const gallery = find("gallery", HTMLDialogElement);
  find("show-gallery", HTMLButtonElement).onclick = () => gallery.showModal();
  for (const example of examples) {
    const card = make("a", { href: `#${examplePrefix}${example.name}` },
      make("img", { src: example.picture, alt: "", loading: "lazy" }), make("strong", {}, example.title), make("span", {}, example.about));
    find("cards", HTMLElement).appendChild(card).onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      gallery.close();
      choose(example);
    };
  }
}
