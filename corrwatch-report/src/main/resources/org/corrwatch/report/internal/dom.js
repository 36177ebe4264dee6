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
  return html("bdi", { class: "name", title: data.fullNames[variable] }, data.names[variable]);
}

export function namesOf(variables) {
  return variables.map((variable, i) => [i > 0 && " and ", nameOf(variable)]);
}

/** A sentence of the page's data, in which {3} stands for variable 3. */
export function sentence(words) {
  return words.split(/\{(\d+)\}/).map((part, i) => (i % 2 ? nameOf(Number(part)) : part));
}

/** Sets a number that the styles use. The page's security policy forbids style attributes. */
export function styled(element, property, value) {
  element.style.setProperty(property, value);
  return element;
}

export function radio(id, group, choose) {
  const input = html("input", { type: "radio", id, name: group });
  input.addEventListener("change", choose);
  return input;
}
