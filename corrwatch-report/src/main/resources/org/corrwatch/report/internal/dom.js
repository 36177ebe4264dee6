// Making elements. Strings always become text nodes, so nothing from the data is ever markup.

import { data } from "./data.js";

export function byId(id) {
  return document.getElementById(id);
}

function furnish(element, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    element.setAttribute(key, value);
  }
  return fill(element, children);
}

/** Replaces an element's content; nested lists are flattened, and false or null is skipped. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

export function html(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return furnish(element, attributes, children);
}

export function nameOf(variable) {
  return html("bdi", { class: "name" }, data.names[variable]);
}

export function namesOf(variables) {
  return variables.map((variable, i) => [i > 0 && " and ", nameOf(variable)]);
}

/** A name for a tight place. It loses its middle, since names that are alike differ at an end. */
export function shortName(variable) {
  const name = data.names[variable];
  const letters = [...name];
  const cut = letters.length - Math.min(10, letters.length >> 2);
  return html(
    "span",
    { class: "name short", title: name },
    html("span", {}, letters.slice(0, cut).join("")),
    html("span", {}, letters.slice(cut).join("")),
  );
}

/** Sets a number that the styles use. The page's security policy forbids style attributes. */
export function styled(element, property, value) {
  element.style.setProperty(property, value);
  return element;
}

export function radio(group, checked, choose) {
  const input = html("input", { type: "radio", name: group });
  input.checked = checked;
  input.addEventListener("change", choose);
  return input;
}
