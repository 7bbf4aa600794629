import { Square, SquareCheck } from "lucide-react";
import { memo, type ComponentProps } from "react";
import ReactMarkdown, { type Components } from "react-markdown";
import remarkBreaks from "remark-breaks";
import type { Person } from "@/api/types";
import { readGfm } from "./gfm";
import { markMentions } from "./mentions";

// react-markdown shows raw HTML as text, and empties a URL whose scheme could run a script.
function ExternalLink({ href, children }: ComponentProps<"a">) {
  if (!href) return <span>{children}</span>;
  return (
    <a className="link" href={href} title={href} target="_blank" rel="noopener noreferrer nofollow">
      {children}
    </a>
  );
}

const components: Components = {
  a: ExternalLink,
  // Loading an image would tell its host who reads the text, and when.
  img: ({ src, alt }) => <ExternalLink href={src}>{alt || "Image"}</ExternalLink>,
  // A text's headings rank below those of the page around it.
  h1: "h3",
  h2: "h3",
  h3: "h4",
  input: ({ checked }) => (checked ? <SquareCheck aria-label="Done" /> : <Square aria-label="To do" />),
};

export const Markdown = memo(function Markdown({ text, mentions = [] }: { text: string; mentions?: Person[] }) {
  return (
    <div className="markdown" dir="auto">
      <ReactMarkdown
        components={components}
        remarkPlugins={[readGfm, remarkBreaks]}
        rehypePlugins={[[markMentions, mentions.map((person) => person.username)]]}
      >
        {text}
      </ReactMarkdown>
    </div>
  );
});
