! A curve, or one direction of a surface, as CAD kernels take it.
module shinai_kernels
  use shinai_c, only: c_double, c_int32_t, shinai_kernel_form
  implicit none
  private
  public :: shinai_kernel_axis, kernel_axis

  type :: shinai_kernel_axis
    integer :: degree = 0
    logical :: is_periodic = .false.
    real(c_double), allocatable :: knots(:)
    integer, allocatable :: multiplicities(:)
  end type shinai_kernel_axis

contains

  pure subroutine kernel_axis(form, knots, multiplicities, axis)
    type(shinai_kernel_form), intent(in) :: form
    real(c_double), intent(in) :: knots(:)
    integer(c_int32_t), intent(in) :: multiplicities(:)
    type(shinai_kernel_axis), intent(out) :: axis
    axis%degree = form%degree
    axis%is_periodic = form%is_periodic /= 0
    allocate (axis%knots(size(knots)), axis%multiplicities(size(multiplicities)))
    axis%knots(:) = knots
    axis%multiplicities(:) = multiplicities
  end subroutine kernel_axis

end module shinai_kernels
