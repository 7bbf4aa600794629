// Keeps a board current. docs/api.md quotes this file.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { codeOf, ok, type Api } from "./client.js";
import type { components } from "./signoff.js";

type Card = components["schemas"]["Card"];
type Message = components["schemas"]["SocketMessage"];

const project = "/v1/orgs/{org}/projects/{project}";

export class LiveBoard {
  cards = new Map<number, Card>();
  socket?: WebSocket;
  private asOf = new Map<number, string>();
  private readAt = "";
  private cursor?: string;
  private work = Promise.resolve();

  constructor(
    private api: Api,
    private path: { org: string; project: string },
  ) {}

  /** Call it at the start, and whenever the socket has closed. */
  async connect() {
    const { url } = await ok(this.api.POST("/v1/realtime/tickets", { body: { ...this.path, cards: true } }));
    const socket = (this.socket = new WebSocket(url!));
    socket.addEventListener("message", ({ data }) => this.inTurn(() => this.receive(JSON.parse(data))));
    await new Promise((open, fail) => {
      socket.addEventListener("open", open);
      socket.addEventListener("error", fail);
    });
    await this.inTurn(() => this.catchUp());
  }

  /** Makes messages wait while the board is being read. */
  private inTurn(step: () => Promise<void>) {
    return (this.work = this.work.then(step, step));
  }

  private async receive({ type, asOf = "", card, number }: Message) {
    if (type === "card") this.apply(asOf, card!.number, card);
    if (type === "card_removed") this.apply(asOf, number!);
    if (type === "cards_expired") await this.catchUp(true);
  }

  private apply(asOf: string, number: number, card?: Card) {
    if (asOf < (this.asOf.get(number) ?? this.readAt)) return;
    this.asOf.set(number, asOf);
    if (card) this.cards.set(number, card);
    else this.cards.delete(number);
  }

  private async catchUp(afresh = false): Promise<void> {
    if (afresh || !this.cursor) await this.read();
    const answer = await this.api.GET(`${project}/changes`, { params: { path: this.path, query: { since: this.cursor } } });
    if (codeOf(answer.error) === "cursor_expired") return this.catchUp(true);
    const { cards, removed, asOf, cursor, more } = await ok(Promise.resolve(answer));
    for (const card of cards) this.apply(asOf, card.number, card);
    for (const number of removed) this.apply(asOf, number);
    this.cursor = cursor;
    if (more) await this.catchUp();
  }

  /** Takes the cursor first, so that no change falls between it and the board. */
  private async read() {
    const params = { path: this.path };
    ({ cursor: this.cursor, asOf: this.readAt } = await ok(this.api.GET(`${project}/changes`, { params })));
    const { columns } = await ok(this.api.GET(`${project}/board`, { params }));
    this.cards = new Map(columns.flatMap((column) => column.items).map((card) => [card.number, card]));
    this.asOf.clear();
  }
}

export async function liveBoard(api: Api, org: string) {
  const path = { org, project: "WEB" };
  const board = new LiveBoard(api, path);
  const add = (title: string) => ok(api.POST(`${project}/tasks`, { params: { path }, body: { title } }));
  await board.connect();

  const { number } = await add("Seen live");
  for (let tries = 0; !board.cards.has(number) && tries < 3000; tries++) await setTimeout(10);
  assert.equal(board.cards.get(number)?.title, "Seen live");

  board.socket?.close();
  const missed = await add("Made meanwhile");
  await board.connect();
  assert.ok(board.cards.has(missed.number));
  board.socket?.close();
}
