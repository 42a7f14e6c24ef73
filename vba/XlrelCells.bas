Attribute VB_Name = "XlrelCells"
' Turns a formula's arguments into plain values for Python, and Python's answer into cells.
Option Explicit
Option Private Module

' Python cannot send an error value. It sends the error's name, this invisible mark, and the reason.
Private Const ERROR_MARK As Long = 8288

Public Function XlrelCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim values() As Variant, index As Long

    If UBound(arguments) < 0 Then
        XlrelCall = AsCells(XlrelAsk(functionName, arguments))
        Exit Function
    End If
    ReDim values(0 To UBound(arguments))
    For index = 0 To UBound(arguments)
        If IsObject(arguments(index)) Then
            values(index) = RangeValues(arguments(index))
        ElseIf Not IsMissing(arguments(index)) Then
            values(index) = arguments(index)
        End If
    Next index
    XlrelCall = AsCells(XlrelAsk(functionName, values))
    If functionName = "XLREL_WHY" And XlrelFailure() <> "" Then XlrelCall = XlrelFailure()
End Function

' Value2 keeps every digit of a currency cell, and gives a date as its number.
Private Function RangeValues(ByVal source As Range) As Variant
    Dim rowCount As Long, columnCount As Long, used As Range

    If source.Areas.Count > 1 Then
        RangeValues = CVErr(xlErrValue)
        Exit Function
    End If
    rowCount = source.Rows.Count
    columnCount = source.Columns.Count
    ' Whole columns and rows lose only their empty end, so that lists still line up.
    If source.Row + rowCount > source.Worksheet.Rows.Count Then
        Set used = source.Worksheet.UsedRange
        rowCount = AtLeastOne(used.Row + used.Rows.Count - source.Row)
    End If
    If source.Column + columnCount > source.Worksheet.Columns.Count Then
        Set used = source.Worksheet.UsedRange
        columnCount = AtLeastOne(used.Column + used.Columns.Count - source.Column)
    End If
    RangeValues = source.Resize(rowCount, columnCount).Value2
End Function

Private Function AtLeastOne(ByVal number As Long) As Long
    If number < 1 Then AtLeastOne = 1 Else AtLeastOne = number
End Function

' xlwings sends one row with one dimension, and anything larger with two.
Private Function AsCells(ByVal answer As Variant) As Variant
    Dim r As Long, c As Long

    If Not IsArray(answer) Then
        answer = AsCell(answer)
    ElseIf HasColumns(answer) Then
        For r = LBound(answer, 1) To UBound(answer, 1)
            For c = LBound(answer, 2) To UBound(answer, 2)
                answer(r, c) = AsCell(answer(r, c))
            Next c
        Next r
    Else
        For c = LBound(answer) To UBound(answer)
            answer(c) = AsCell(answer(c))
        Next c
    End If
    AsCells = answer
End Function

Private Function HasColumns(ByRef answer As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(answer, 2) >= LBound(answer, 2)
End Function

Private Function AsCell(ByVal value As Variant) As Variant
    Dim markAt As Long

    AsCell = value
    If VarType(value) <> vbString Then Exit Function
    markAt = InStr(1, value, ChrW$(ERROR_MARK), vbBinaryCompare)
    If markAt = 0 Or Left$(value, 1) <> "#" Then Exit Function
    Select Case Left$(value, markAt - 1)
        Case "#NUM!": AsCell = CVErr(xlErrNum)
        Case "#N/A": AsCell = CVErr(xlErrNA)
        Case "#DIV/0!": AsCell = CVErr(xlErrDiv0)
        Case "#REF!": AsCell = CVErr(xlErrRef)
        Case "#NAME?": AsCell = CVErr(xlErrName)
        Case "#NULL!": AsCell = CVErr(xlErrNull)
        Case Else: AsCell = CVErr(xlErrValue)
    End Select
End Function
