! Turns a status into `stat` and `errmsg`, or into an error stop. Private to this file.
module shinai_outcomes
  use shinai_c
  use shinai_subscripts
  implicit none
  private
  public :: conclude, conclude_with, conclude_empty, decimal, not_a_number

  real(c_double), parameter :: not_a_number = transfer(int(z'7FF8000000000000', c_int64_t), 1.0_c_double)

contains

  ! Ends a call with the status of a C function, and that function's message.
  subroutine conclude(status, stat, errmsg)
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=:), allocatable :: message
    if (present(stat)) stat = status
    if (status == SHINAI_OK) return
    call read_message(message)
    call conclude_with(status, message, stat, errmsg)
  end subroutine conclude

  subroutine conclude_with(status, message, stat, errmsg)
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(errmsg)) errmsg = message
    if (present(stat)) then
      stat = status
    else if (status < 0) then
      error stop 'shinai: '//message
    end if
  end subroutine conclude_with

  ! Ends a call for which C answers with nothing and no error. Programs may rely on that answer,
  ! so only one that gives `stat` or `errmsg` hears of it, and none is stopped.
  subroutine conclude_empty(status, message, stat, errmsg)
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(stat)) stat = status
    if (present(errmsg)) errmsg = message
  end subroutine conclude_empty

end module shinai_outcomes
