Attribute VB_Name = "XlrelRepair"
' Makes the formulas of a workbook that has just opened reach this add-in.
Option Explicit

Private Const LONGEST_FORMULA_ARRAY As Long = 255

' False if Excel will not let the workbook be read yet.
Public Function XlrelRepaired(ByVal book As Object) As Boolean
    Dim wasSaved As Boolean, found As Collection

    On Error GoTo Leave
    wasSaved = book.Saved
    XlrelRepairLinks book
    Set found = OurCells(book)
    If found.Count > 0 Then
        If Not AreBound(found) Then EnterAgain book, found
    End If
    book.Saved = wasSaved
    XlrelRepaired = True
Leave:
End Function

' Excel saves our formulas as links to the add-in's path, which is another on each machine.
Public Sub XlrelRepairLinks(ByVal book As Object)
    Dim links As Variant, link As Variant

    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    ' A protected workbook refuses the change, and must still open.
    On Error Resume Next
    For Each link In links
        If IsStaleLink(link) Then book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next link
End Sub

Private Function IsStaleLink(ByVal link As String) As Boolean
    Dim fileName As String

    fileName = Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
    IsStaleLink = LCase$(fileName) = "xlrel.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName)
End Function

' The first of our functions that a formula calls, or nothing.
Private Function OurCall(ByVal formula As String, ByRef known As String) As String
    Dim bracket As Long, start As Long, word As String

    bracket = InStr(formula, "(")
    Do While bracket > 0
        For start = bracket - 1 To 1 Step -1
            If Not Mid$(formula, start, 1) Like "[A-Za-z0-9_]" Then Exit For
        Next start
        word = UCase$(Mid$(formula, start + 1, bracket - start - 1))
        If InStr(known, " " & word & " ") > 0 Then
            OurCall = word
            Exit Function
        End If
        bracket = InStr(bracket + 1, formula, "(")
    Loop
End Function

Private Function FormulaCells(ByVal sheet As Object) As Object
    On Error Resume Next
    Set FormulaCells = sheet.UsedRange.SpecialCells(xlCellTypeFormulas)
End Function

' On hidden sheets too. An array formula counts once, as its first cell.
Private Function OurCells(ByVal book As Object) As Collection
    Dim sheet As Object, holders As Object, area As Object, cell As Object
    Dim formulas As Variant, formula As String, known As String, r As Long, c As Long

    Set OurCells = New Collection
    known = XlrelFunctionNames()
    For Each sheet In book.Worksheets
        Set holders = FormulaCells(sheet)
        If Not holders Is Nothing Then
            For Each area In holders.Areas
                formulas = area.Formula
                For r = 1 To area.Rows.Count
                    For c = 1 To area.Columns.Count
                        If IsArray(formulas) Then formula = formulas(r, c) Else formula = formulas
                        If OurCall(formula, known) <> "" Then
                            Set cell = area.Cells(r, c)
                            If Whole(cell).Cells(1, 1).Address = cell.Address Then OurCells.Add cell
                        End If
                    Next c
                Next r
            Next area
        End If
    Next sheet
End Function

Private Function Whole(ByVal cell As Object) As Object
    If cell.HasArray Then Set Whole = cell.CurrentArray Else Set Whole = cell
End Function

' Stored values look the same whether or not Excel knows our names. So calculate one cell, and see if the call arrives.
Private Function AreBound(ByVal found As Collection) As Boolean
    Dim cell As Object, probe As Object, known As String, before As Double

    known = XlrelFunctionNames()
    For Each cell In found
        If InStr(1, cell.Formula, "_xludf.", vbTextCompare) > 0 Then Exit Function
        If probe Is Nothing And OurCall(Left$(cell.Formula, InStr(cell.Formula, "(")), known) <> "" Then Set probe = cell
    Next cell
    If probe Is Nothing Then Set probe = found(1)
    before = XlrelCallCount()
    On Error Resume Next
    Whole(probe).Calculate
    AreBound = XlrelCallCount() > before
End Function

Private Sub EnterAgain(ByVal book As Object, ByVal found As Collection)
    Dim cell As Object, definedName As Object, mode As Long, known As String

    known = XlrelFunctionNames()
    mode = Application.Calculation
    ' A protected sheet refuses, and the others must still be done.
    On Error Resume Next
    Application.Calculation = xlCalculationManual
    For Each definedName In book.Names
        If OurCall(definedName.RefersTo, known) <> "" Then definedName.RefersTo = Plain(definedName.RefersTo)
    Next definedName
    For Each cell In found
        If cell.HasArray Then EnterArray cell, known Else EnterCell cell
    Next cell
    Application.Calculation = mode
End Sub

Private Function Plain(ByVal formula As String) As String
    Plain = Replace(formula, "_xludf.", "", 1, -1, vbTextCompare)
End Function

' Where formulas spill, Formula would put an @ in front. Older Excel has no Formula2.
Private Sub EnterCell(ByVal cell As Object)
    On Error GoTo Older
    cell.Formula2 = Plain(cell.Formula2)
    Exit Sub
Older:
    cell.Formula = Plain(cell.Formula)
End Sub

Private Sub EnterArray(ByVal cell As Object, ByRef known As String)
    Dim formula As String, word As String, block As Object

    formula = cell.Formula
    Set block = cell.CurrentArray
    If Len(formula) <= LONGEST_FORMULA_ARRAY Then
        block.FormulaArray = Plain(formula)
        Exit Sub
    End If
    ' Replacing enters a formula of any length. Given one cell it would search the whole sheet.
    If block.Cells.Count = 1 Then Set block = block.Resize(2, 1)
    If Plain(formula) <> formula Then
        block.Replace What:="_xludf.", Replacement:="", LookAt:=xlPart, MatchCase:=False
    Else
        word = OurCall(formula, known) & "("
        block.Replace What:=word, Replacement:=word, LookAt:=xlPart, MatchCase:=False
    End If
End Sub
