Attribute VB_Name = "XlrelCells"
' Turns a formula's arguments into plain values for Python, and Python's answer into cells.
Option Explicit
Option Private Module

' Python cannot send an error value. It sends the error's name, this invisible mark, and the reason.
Private Const ERROR_MARK As Long = 8288
Private Const LONGEST_IN_VARIANT_ARRAY As Long = 255

Private mCalls As Double

Public Function XlrelCallCount() As Double
    XlrelCallCount = mCalls
End Function

Public Function XlrelCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim values() As Variant, index As Long, rowCount As Long, columnCount As Long

    mCalls = mCalls + 1
    If UBound(arguments) < 0 Then
        XlrelCall = AsCells(XlrelAsk(functionName, arguments))
        Exit Function
    End If
    ReDim values(0 To UBound(arguments))
    For index = 0 To UBound(arguments)
        If IsObject(arguments(index)) Then Measure arguments(index), rowCount, columnCount
    Next index
    For index = 0 To UBound(arguments)
        If IsObject(arguments(index)) Then
            values(index) = RangeValues(arguments(index), rowCount, columnCount)
        ElseIf Not IsMissing(arguments(index)) Then
            values(index) = arguments(index)
        End If
    Next index
    XlrelCall = AsCells(XlrelAsk(functionName, values))
    If functionName = "XLREL_WHY" And XlrelFailure() <> "" Then XlrelCall = XlrelFailure()
End Function

Private Function IsWholeColumns(ByVal source As Range) As Boolean
    IsWholeColumns = source.Row + source.Rows.Count > source.Worksheet.Rows.Count And source.Rows.Count > 1
End Function

Private Function IsWholeRows(ByVal source As Range) As Boolean
    IsWholeRows = source.Column + source.Columns.Count > source.Worksheet.Columns.Count And source.Columns.Count > 1
End Function

' The whole columns of one call are cut to one length, and so are its whole rows. xlrel/cells/whole_columns.py says why.
Private Sub Measure(ByVal source As Range, ByRef rowCount As Long, ByRef columnCount As Long)
    Dim used As Range, filled As Variant, down As Long, across As Long, r As Long, c As Long

    If source.Areas.Count > 1 Then Exit Sub
    If Not (IsWholeColumns(source) Or IsWholeRows(source)) Then Exit Sub
    Set used = source.Worksheet.UsedRange
    down = source.Rows.Count
    across = source.Columns.Count
    If IsWholeColumns(source) Then down = Larger(2, used.Row + used.Rows.Count - source.Row)
    If IsWholeRows(source) Then across = Larger(2, used.Column + used.Columns.Count - source.Column)
    filled = source.Resize(down, across).Value2
    If IsWholeColumns(source) Then
        rowCount = Larger(rowCount, Larger(2, across))
        For c = 1 To across
            For r = down To rowCount + 1 Step -1
                If IsFilled(filled(r, c)) Then Exit For
            Next r
            rowCount = Larger(rowCount, r)
        Next c
    End If
    If IsWholeRows(source) Then
        columnCount = Larger(columnCount, Larger(2, down))
        For r = 1 To down
            For c = across To columnCount + 1 Step -1
                If IsFilled(filled(r, c)) Then Exit For
            Next c
            columnCount = Larger(columnCount, c)
        Next r
    End If
End Sub

Private Function IsFilled(ByVal value As Variant) As Boolean
    If VarType(value) = vbString Then IsFilled = Len(value) > 0 Else IsFilled = Not IsEmpty(value)
End Function

Private Function Larger(ByVal first As Long, ByVal second As Long) As Long
    If first > second Then Larger = first Else Larger = second
End Function

' Value2 keeps every digit of a currency cell, and gives a date as its number.
Private Function RangeValues(ByVal source As Range, ByVal rowCount As Long, ByVal columnCount As Long) As Variant
    If source.Areas.Count > 1 Then
        RangeValues = CVErr(xlErrValue)
        Exit Function
    End If
    If Not IsWholeColumns(source) Or rowCount > source.Rows.Count Then rowCount = source.Rows.Count
    If Not IsWholeRows(source) Or columnCount > source.Columns.Count Then columnCount = source.Columns.Count
    RangeValues = source.Resize(rowCount, columnCount).Value2
End Function

' xlwings sends one row with one dimension, and anything larger with two.
Private Function AsCells(ByVal answer As Variant) As Variant
    Dim cell As Variant, hasLongText As Boolean, allText As Boolean, texts() As String, longest As Long
    Dim r As Long, c As Long

    If Not IsArray(answer) Then
        AsCells = AsCell(answer, 0)
        Exit Function
    End If
    ' In Excel 2016 one long text spoils a whole Variant array, though not a String array.
    allText = True
    For Each cell In answer
        If VarType(AsCell(cell, 0)) <> vbString Then
            allText = False
        ElseIf Len(cell) > LONGEST_IN_VARIANT_ARRAY Then
            hasLongText = True
        End If
    Next cell
    allText = allText And hasLongText
    If hasLongText And Not allText Then
        If IsError(Application.Evaluate("SEQUENCE(1)")) Then longest = LONGEST_IN_VARIANT_ARRAY
    End If
    If HasColumns(answer) Then
        If allText Then ReDim texts(LBound(answer, 1) To UBound(answer, 1), LBound(answer, 2) To UBound(answer, 2))
        For r = LBound(answer, 1) To UBound(answer, 1)
            For c = LBound(answer, 2) To UBound(answer, 2)
                If allText Then texts(r, c) = answer(r, c) Else answer(r, c) = AsCell(answer(r, c), longest)
            Next c
        Next r
    Else
        If allText Then ReDim texts(LBound(answer) To UBound(answer))
        For c = LBound(answer) To UBound(answer)
            If allText Then texts(c) = answer(c) Else answer(c) = AsCell(answer(c), longest)
        Next c
    End If
    If allText Then AsCells = texts Else AsCells = answer
End Function

Private Function HasColumns(ByRef answer As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(answer, 2) >= LBound(answer, 2)
End Function

' Text longer than a longest above 0 spoils only its own cell.
Private Function AsCell(ByVal value As Variant, ByVal longest As Long) As Variant
    Dim markAt As Long

    AsCell = value
    If VarType(value) <> vbString Then Exit Function
    If longest > 0 And Len(value) > longest Then AsCell = CVErr(xlErrValue)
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
