Attribute VB_Name = "XlrelAddIn"
' What the add-in does outside formulas.
Option Explicit

Private mEvents As XlrelEvents

Public Sub Auto_Open()
    Dim book As Workbook

    Set mEvents = New XlrelEvents
    mEvents.Watch Application
    For Each book In Application.Workbooks
        XlrelRepairLinks book
    Next book
    AddWizardHelp
End Sub

' Excel refuses to describe the functions of a hidden workbook, so the add-in is shown for a moment.
Private Sub AddWizardHelp()
    On Error Resume Next
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    XlrelDescribeFunctions
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
End Sub

' Starts a new Python and recalculates, after a failure has been mended.
Public Sub XlrelRestart()
    XlrelDisconnect
    Application.CalculateFull
End Sub

' Excel saves our formulas as links to the add-in's path, which is another on each machine.
Public Sub XlrelRepairLinks(ByVal book As Object)
    Dim links As Variant, link As Variant, wasSaved As Boolean

    ' A protected workbook refuses the change, and must still open.
    On Error GoTo Leave
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    wasSaved = book.Saved
    For Each link In links
        If IsStaleLink(link) Then book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next link
    book.Saved = wasSaved
Leave:
End Sub

Private Function IsStaleLink(ByVal link As String) As Boolean
    Dim fileName As String

    fileName = Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
    IsStaleLink = LCase$(fileName) = "xlrel.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName)
End Function
