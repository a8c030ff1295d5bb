! Turns a status into `stat` and `errmsg`, or into an error stop. Private to this file.
module shinai_outcomes
  use shinai_c
  implicit none
  private
  public :: conclude, conclude_with, decimal, not_a_number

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

  ! The library's message, with x[2] written as x(3). It is not a function, since gfortran keeps
  ! the length of a deferred-length result in a variable that all threads share.
  subroutine read_message(message)
    character(len=:), allocatable, intent(out) :: message
    character(kind=c_char), pointer :: text(:)
    integer(c_size_t) :: subscript
    integer :: at, last
    call c_f_pointer(shinai_last_error(), text, [huge(at)])
    message = ''
    at = 1
    do while (text(at) /= c_null_char)
      last = at
      subscript = 0
      if (text(at) == '[') then
        do while (index('0123456789', text(last + 1)) > 0 .and. last - at < 18)
          last = last + 1
          subscript = 10 * subscript + (iachar(text(last)) - iachar('0'))
        end do
      end if
      if (last > at .and. text(last + 1) == ']') then
        message = message//'('//trim(decimal(subscript + 1))//')'
        at = last + 2
      else
        message = message//text(at)
        at = at + 1
      end if
    end do
  end subroutine read_message

  ! No internal write: the caller may be inside a print statement.
  pure function decimal(number) result(text)
    integer(c_size_t), intent(in) :: number
    character(len=20) :: text
    integer(c_size_t) :: rest
    text = ''
    rest = number
    do
      text = achar(iachar('0') + abs(mod(rest, 10_c_size_t)))//text(:19)
      rest = rest / 10
      if (rest == 0) exit
    end do
    if (number < 0) text = '-'//text(:19)
  end function decimal

end module shinai_outcomes
