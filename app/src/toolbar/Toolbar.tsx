import './toolbar.css'
import { ChevronDown } from 'lucide-react'
import { Toolbar as Primitive } from 'radix-ui'
import type { ReactNode } from 'react'
import { formatActions } from '../actions/format.ts'
import { actionsAt } from '../actions/registry.ts'
import { kindOf, NUMBER_KINDS } from '../format/number-styles.ts'
import { DropMenu } from '../menus/DropMenu.tsx'
import { BorderTool } from './BorderTool.tsx'
import { ColorTools } from './ColorTools.tsx'
import { FontNameTool, FontSizeTool } from './FontTools.tsx'
import { ActionButton, ActionButtons, ToolButton } from './ToolButton.tsx'
import { useFormat } from './use-format.ts'

function VerticalAlignmentTool(): ReactNode {
  const { top, middle, bottom } = formatActions
  const alignment = useFormat((format) => format.verticalAlignment)
  const { icon } = alignment === 'top' ? top : alignment === 'center' ? middle : bottom
  return (
    <DropMenu actions={() => [top, middle, bottom]} trigger={<ToolButton icon={icon} label="Vertical alignment" />} />
  )
}

function NumberFormatTool(): ReactNode {
  const name = NUMBER_KINDS[useFormat(({ formatString }) => kindOf(formatString)) ?? 'general']
  const trigger = (
    <ToolButton label="Number format" aria-label={`Number format: ${name}`} className="tool-select number-format">
      <span className="truncated">{name}</span>
      <ChevronDown size={13} />
    </ToolButton>
  )
  return <DropMenu actions={() => actionsAt('format.number')} trigger={trigger} />
}

export function Toolbar(): ReactNode {
  return (
    <Primitive.Root className="toolbar" aria-label="Formatting" data-region>
      <div className="tool-group">
        <ActionButtons place="toolbar.history" />
      </div>
      <div className="tool-group">
        <FontNameTool />
        <FontSizeTool />
      </div>
      <div className="tool-group">
        <ActionButtons place="toolbar.text" />
      </div>
      <div className="tool-group">
        <ColorTools />
        <BorderTool />
      </div>
      <div className="tool-group">
        <ActionButtons place="toolbar.align" />
        <VerticalAlignmentTool />
        <ActionButton action={formatActions.wrap} />
        <ActionButtons place="toolbar.merge" />
      </div>
      <div className="tool-group">
        <NumberFormatTool />
        <ActionButtons place="toolbar.number" />
      </div>
      <div className="tool-group">
        <ActionButtons place="toolbar.data" />
      </div>
    </Primitive.Root>
  )
}
