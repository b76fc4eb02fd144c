import { expect, it } from "vitest";
import { newSession } from "./support/sessions.js";

it("toArrow keeps ASCII and other text, in any mixture", () => {
  const texts = ["plain", "", null, "café", "😀😀😀", "after", "é".repeat(500), "a\u0080", "last"];
  const frame = newSession().createDataFrame(
    texts.map((text) => [text]),
    "text string",
  );
  expect([...frame.toArrow().getChildAt(0)]).toEqual(texts);
});
