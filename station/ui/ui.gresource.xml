<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/lcm/station">
    <file>style.css</file>
    <file preprocess="xml-stripblanks">engineer/camera-page.ui</file>
    <file preprocess="xml-stripblanks">list-page.ui</file>
    <file preprocess="xml-stripblanks">pages/attempt-page.ui</file>
    <file preprocess="xml-stripblanks">pages/checks-page.ui</file>
    <file preprocess="xml-stripblanks">pages/defect-page.ui</file>
    <file preprocess="xml-stripblanks">pages/dots-page.ui</file>
    <file preprocess="xml-stripblanks">pages/inspect-page.ui</file>
    <file preprocess="xml-stripblanks">pages/lot-page.ui</file>
    <file preprocess="xml-stripblanks">pages/new-lot-page.ui</file>
    <file preprocess="xml-stripblanks">prompts/dialog.ui</file>
    <file preprocess="xml-stripblanks">prompts/keypad.ui</file>
    <file preprocess="xml-stripblanks">widgets/banner.ui</file>
    <file preprocess="xml-stripblanks">widgets/face.ui</file>
    <file preprocess="xml-stripblanks">widgets/plan-view.ui</file>
    <file preprocess="xml-stripblanks">widgets/scroller.ui</file>
    <file preprocess="xml-stripblanks">window.ui</file>
  </gresource>
</gresources>
