import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { toBase64 } from '../../base/bytes';
import { CodeBlock } from '../snippet/code-block';
import { Button } from '../ui/button';
import { type BodyFormat, formatsOf, imageType, indentJson, indentXml } from './body-formats';
import { hexDump } from './bytes';
import { inertHtml } from './inert-html';
import type { Content } from './message';

interface Props {
  content: Content;
  format: BodyFormat;
}

// Laying out megabytes of text would freeze the page, so a long body is shown in growing parts.
const FIRST_CHARACTERS = 100_000;
const CHARACTERS_PER_HEX_BYTE = 5;

function ImageView({ content }: Props): VNode {
  const [isBroken, setBroken] = useState(false);
  const src = useMemo(
    () => `data:${imageType(content)};base64,${toBase64(content.bytes)}`,
    [content],
  );
  if (isBroken) return <p class="nothing">The browser cannot read this image.</p>;
  return (
    <div class="image-view">
      <img src={src} alt="The body as an image" onError={() => setBroken(true)} />
    </div>
  );
}

function HtmlView({ content }: Props): VNode {
  const html = useMemo(() => inertHtml(content.text ?? ''), [content]);
  if (html === undefined) return <p class="nothing">This markup cannot be previewed safely.</p>;
  return (
    <iframe title="The body as a page, without scripts or requests" sandbox="" srcdoc={html} />
  );
}

function wholeText({ content, format }: Props): { text: string; language?: string } {
  const text = content.text ?? new TextDecoder().decode(content.bytes);
  if (format === 'JSON') return { text: indentJson(text), language: 'json' };
  if (format === 'XML') return { text: indentXml(text), language: 'xml' };
  return { text, language: formatsOf(content).includes('HTML') ? 'xml' : undefined };
}

function TextView(props: Props): VNode {
  const [limit, setLimit] = useState(FIRST_CHARACTERS);
  const { bytes } = props.content;
  const whole = useMemo(
    () => (props.format === 'Hex' ? undefined : wholeText(props)),
    [props.content, props.format],
  );
  const byteLimit = limit / CHARACTERS_PER_HEX_BYTE;
  const code = useMemo(
    () => whole?.text.slice(0, limit) ?? hexDump(bytes.subarray(0, byteLimit)),
    [whole, bytes, limit],
  );
  const isCut = whole ? whole.text.length > limit : bytes.length > byteLimit;
  return (
    <>
      <CodeBlock
        label="Body"
        code={code}
        language={whole?.language}
        wrap={props.format === 'Raw'}
      />
      {isCut && (
        <div class="hint-bar">
          <span>This is only the start of the body.</span>
          <Button onClick={() => setLimit(limit * 4)}>Show more</Button>
        </div>
      )}
    </>
  );
}

export function BodyView(props: Props): VNode {
  if (props.format === 'Image') return <ImageView {...props} />;
  return props.format === 'HTML' ? <HtmlView {...props} /> : <TextView {...props} />;
}
