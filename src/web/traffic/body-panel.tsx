import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { HarEntry } from '../../inputs/har';
import { looseText } from '../../base/read';
import { essence } from '../../request/media-type';
import { Button } from '../ui/button';
import { CopyButton } from '../ui/copy-button';
import { formatSize } from '../ui/format';
import { saveFile } from '../ui/save-file';
import { Tabs } from '../ui/tabs';
import { bodyFile } from './body-files';
import { type BodyFormat, formatsOf } from './body-formats';
import { BodyView } from './body-view';
import { shortType } from './exchange';
import { type Content, bodyOf, contentOf, type Side } from './message';

function fileName({ mediaType, text }: Content, side: Side): string {
  const type = shortType(mediaType);
  const isExtension = /^[a-z\d]{2,5}$/.test(type) && type !== 'text';
  return `${side}.${isExtension ? type : text === undefined ? 'bin' : 'txt'}`;
}

export function BodyPanel({ entry, side }: { entry: HarEntry; side: Side }): VNode {
  const [chosen, setChosen] = useState<BodyFormat>();
  const content = useMemo(() => contentOf(entry, side), [entry, side]);
  const formats = useMemo(() => (content ? formatsOf(content) : []), [content]);
  const format = chosen ?? formats[0];
  if (!content || !format) {
    const file = bodyFile(entry, side);
    const absence = bodyOf(entry, side)._isLeftOut
      ? `The body was left out. ${looseText(bodyOf(entry, side).comment)}`
      : `No ${side} body was recorded.`;
    const reason = file ? `The body is in the file ${file}.` : absence;
    return <p class="nothing">{reason}</p>;
  }
  const compression = looseText(bodyOf(entry, side)._compression);
  const facts = [
    essence(content.mediaType),
    formatSize(content.bytes.length),
    compression && `compressed (${compression}), and could not be decoded`,
  ];
  const aside = (
    <>
      <span class="body-facts clip">{facts.filter(Boolean).join(' · ')}</span>
      {content.text !== undefined && <CopyButton text={content.text} label="Copy the body" />}
      <Button
        icon="download"
        label="Save the body"
        onClick={() => saveFile(fileName(content, side), content.bytes)}
      />
    </>
  );
  return (
    <Tabs small label="Format" names={formats} chosen={format} onChoose={setChosen} aside={aside}>
      <BodyView key={format} content={content} format={format} />
    </Tabs>
  );
}
