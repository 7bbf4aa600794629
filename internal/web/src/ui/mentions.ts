import type { Element, ElementContent, Root } from "hast";

/** A rehype plugin that marks the names which the server found to be mentions. */
export function markMentions(usernames: string[]): (tree: Root) => void {
  const longestFirst = usernames.toSorted((a, b) => b.length - a.length).map((name) => name.replaceAll(".", "\\."));
  const pattern = new RegExp(`(?<![\\w@/])(@(?:${longestFirst.join("|")}))(?![a-z0-9])`, "i");

  function split(text: string): ElementContent[] {
    return text.split(pattern).map((value, index) => {
      const node = { type: "text", value } as const;
      return index % 2 === 0 ? node : { type: "element", tagName: "mark", properties: {}, children: [node] };
    });
  }

  function visit(element: Element): void {
    if (element.tagName === "code" || element.tagName === "a") return;
    element.children = element.children.flatMap((child) => {
      if (child.type === "element") visit(child);
      return child.type === "text" ? split(child.value) : child;
    });
  }

  return (tree) => {
    if (usernames.length === 0) return;
    for (const child of tree.children) if (child.type === "element") visit(child);
  };
}
