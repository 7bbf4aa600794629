import { useQuery } from "@tanstack/react-query";
import { loadScript } from "@/lib/deploys";
import { Loaded } from "@/ui/states";

/** What renders Markdown is large, so a screen that only has an editor loads it for the first preview. */
export function Preview({ text }: { text: string }) {
  const renderer = useQuery({
    queryKey: ["markdown"],
    queryFn: () => loadScript(() => import("@/ui/Markdown")),
    staleTime: "static",
    structuralSharing: false,
  });
  return <Loaded query={renderer}>{({ Markdown }) => <Markdown text={text} />}</Loaded>;
}
